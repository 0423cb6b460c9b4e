-- What the broker has of an executed export, its latest mail, and the address that the account now has for the broker.
CREATE OR REPLACE FUNCTION broker_standing(e exports) RETURNS json LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (
    SELECT json_build_object('heldRevision', held_revision(e), 'currentAddress', b.fields ->> 'email',
      'mail', json_build_object('id', n.id, 'round', n.round, 'audience', n.audience, 'recipient', n.recipient,
        'status', n.status, 'unconfirmedSince', iso_time(n.unconfirmed_since)))
    FROM notifications n, brokers b
    WHERE n.account_id = e.account_id AND n.export_id = e.id AND n.audience = 'broker'
      AND b.account_id = e.account_id AND b.id = e.broker_id);
END
$$;
