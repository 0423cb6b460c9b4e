export interface QuestionModule {
  id: string;
  title: string;
  /** By question id. Each is worded so that "yes" is the reassuring answer. */
  questions: Record<string, string>;
}

export const BASE_MODULES: Record<"carrier" | "broker", QuestionModule> = {
  carrier: {
    id: "base",
    title: "Base Carrier Representations",
    questions: {
      base_authority_active: "Is your operating authority active, with no revocation pending?",
      base_insurance_in_force: "Will your liability insurance stay in force until this load is delivered?",
      base_no_oos_order: "Is your company free of any out-of-service order?",
      base_own_equipment: "Will you haul this load yourselves, without brokering it to anyone else?",
      base_regulations: "Will the driver and vehicle meet the safety regulations of every place on the route?",
      base_report_changes: "Will you tell us at once if any of these answers changes?",
    },
  },
  broker: {
    id: "base",
    title: "Base Broker Representations",
    questions: {
      base_authority_active: "Is your broker authority active, with no revocation pending?",
      base_bond_in_force: "Will your bond or trust stay in force until this load is delivered?",
      base_vets_carriers: "Will you check the authority and insurance of the carrier that you hire?",
      base_names_carrier: "Will you name that carrier before pickup, and forbid it to broker the load again?",
      base_report_changes: "Will you tell us at once if any of these answers changes?",
    },
  },
};

const DRIVER_TRIGGERS = ["driver_oos_high", "driver_oos_elevated", "driver_oos_single", "driver_oos_unknown"];

/** Each is added when a screen has one of its triggers. */
export const TARGETED_MODULES: (QuestionModule & { triggers: string[] })[] = [
  {
    id: "driver_qualification",
    title: "Driver Qualification",
    triggers: [...DRIVER_TRIGGERS, "driver_inspections_few"],
    questions: {
      dq_valid_cdl: "Does the driver hold a valid commercial licence for this vehicle?",
      dq_medical: "Is the driver's medical certification current?",
      dq_file: "Do you keep a full qualification file for the driver, reviewed in the last 12 months?",
      dq_testing: "Is the driver in a drug and alcohol testing program, and not barred from driving?",
    },
  },
  {
    id: "hours_of_service",
    title: "Hours of Service",
    triggers: [...DRIVER_TRIGGERS, "team_expedited"],
    questions: {
      hos_eld: "Does the truck have a working electronic logging device, or a valid exemption?",
      hos_hours: "Does the driver have enough legal hours to deliver on schedule?",
      hos_audit: "Do you audit drivers' logs and act on violations?",
      hos_rest: "May the driver stop to rest without penalty?",
    },
  },
  {
    id: "vehicle_maintenance",
    title: "Vehicle Maintenance",
    triggers: [
      "vehicle_oos_high",
      "vehicle_oos_elevated",
      "vehicle_oos_single",
      "vehicle_oos_unknown",
      "vehicle_inspections_few",
    ],
    questions: {
      vm_annual_inspection: "Have the truck and trailer passed an inspection in the last 12 months?",
      vm_defects_repaired: "Has every defect from a roadside inspection been repaired?",
      vm_program: "Do you follow a written maintenance schedule and keep its records?",
      vm_pre_trip: "Will the driver inspect brakes, tires and lights before this trip?",
    },
  },
  {
    id: "conditional_safety_rating",
    title: "Conditional Safety Rating",
    triggers: ["conditional_safety_rating"],
    questions: {
      csr_plan: "Do you have a written plan to correct what the safety review found?",
      csr_corrected: "Has every violation behind the rating been corrected?",
      csr_upgrade: "Have you asked FMCSA to upgrade the rating?",
      csr_insurer: "Does your insurer know of the rating?",
    },
  },
  {
    id: "hazmat",
    title: "Hazmat",
    triggers: ["hazmat"],
    questions: {
      hm_registration: "Are your hazardous materials registration and any safety permit current?",
      hm_driver: "Does the driver have the endorsement and training that this material needs?",
      hm_papers: "Will the truck carry the right placards, shipping papers and emergency information?",
      hm_insurance: "Does your insurance cover this material, up to the amount that the law requires for it?",
    },
  },
  {
    id: "safety_management",
    title: "Safety Management",
    triggers: ["crash_rate_high", "crash_rate_elevated", "fatal_crash", "crashes_unknown", "basic_alert"],
    questions: {
      sm_register: "Do you keep an accident register and review the cause of each crash?",
      sm_action: "Have you acted on what those reviews and your roadside violations showed?",
      sm_driver: "Has this driver been free of preventable crashes for the last 24 months?",
    },
  },
  {
    id: "credentials",
    title: "Authority and Insurance Documents",
    triggers: [
      "operating_status_unknown",
      "usdot_status_unknown",
      "authority_unknown",
      "authority_conflict",
      "insurance_unknown",
      "bond_unknown",
    ],
    questions: {
      cr_authority_proof: "Will you send proof of active authority before pickup?",
      cr_insurance_proof: "Will your insurer or surety send us a current certificate before pickup?",
    },
  },
  {
    id: "cargo_insurance",
    title: "Cargo Insurance",
    triggers: ["cargo_cover_unknown", "cargo_cover_short"],
    questions: {
      ci_limit: "Does your cargo insurance cover the full value of this load?",
      ci_exclusions: "Is the policy free of exclusions for these goods and this route?",
    },
  },
  {
    id: "oversize_heavy_haul",
    title: "Oversize and Heavy Haul",
    triggers: ["oversize_overweight", "heavy_haul"],
    questions: {
      oh_permits: "Will you hold the permits and escorts that each place on the route requires?",
      oh_equipment: "Is the equipment rated for this load's weight and size?",
    },
  },
  {
    id: "cargo_securement",
    title: "Cargo Securement",
    triggers: ["specialized_securement", "oversize_overweight", "heavy_haul"],
    questions: {
      cs_training: "Is the driver trained to secure this kind of cargo?",
      cs_devices: "Will the truck carry enough undamaged tie-downs, rated for the load?",
    },
  },
];
