/** The build imports a font as its bytes. */
declare module "*.ttf" {
  const bytes: ArrayBuffer;
  export default bytes;
}
