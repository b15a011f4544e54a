-- Versions, by which a write that rests on an old read is refused.
ALTER TABLE users ADD version integer NOT NULL DEFAULT 1;
ALTER TABLE units ADD version integer NOT NULL DEFAULT 1;
ALTER TABLE recordings ADD version integer NOT NULL DEFAULT 1,
    ADD set_aside boolean NOT NULL DEFAULT false,
    -- Laid by staff; they take the place of the stages in the file.
    ADD stages jsonb,
    -- How the file was read when they were laid. Read in another way, it has other times.
    ADD stages_read_as jsonb;

CREATE FUNCTION count_version() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.version = OLD.version + 1;
    RETURN NEW;
END
$$;

CREATE TRIGGER count_version BEFORE UPDATE ON users
    FOR EACH ROW WHEN (OLD IS DISTINCT FROM NEW) EXECUTE FUNCTION count_version();
CREATE TRIGGER count_version BEFORE UPDATE ON units
    FOR EACH ROW WHEN (OLD IS DISTINCT FROM NEW) EXECUTE FUNCTION count_version();
CREATE TRIGGER count_version BEFORE UPDATE ON recordings FOR EACH ROW
    WHEN ((OLD.subject_id, OLD.label, OLD.start, OLD.set_aside, OLD.stages)
        IS DISTINCT FROM (NEW.subject_id, NEW.label, NEW.start, NEW.set_aside, NEW.stages))
    EXECUTE FUNCTION count_version();

-- What an action changed: a field's name, with "=value" unless the value could tell of a person.
ALTER TABLE audit_entries ADD changes text[];

-- The subject whose data a record is, in any unit.
CREATE FUNCTION owners_of(target uuid) RETURNS SETOF uuid LANGUAGE sql STABLE AS $$
    SELECT id FROM subjects WHERE id = target
    UNION ALL SELECT subject_id FROM recordings
        WHERE id IN (target, (SELECT recording_id FROM analyses WHERE id = target))
    UNION ALL SELECT coalesce(v.withdrawn_from, r.subject_id)
        FROM signed_reports v JOIN recordings r ON r.id = v.recording_id WHERE v.id = target
$$;

-- Until now a refusal named only its target. Sealed entries cannot change, so their subjects are here.
CREATE TABLE earlier_refusals (
    entry_id bigint PRIMARY KEY,
    subject_id uuid NOT NULL
);
CREATE INDEX earlier_refusals_subject ON earlier_refusals (subject_id);
INSERT INTO earlier_refusals
    SELECT id, owners_of(target_id) FROM audit_entries WHERE refusal IS NOT NULL AND target_id IS NOT NULL;

-- The subjects whose search terms the next start must write again. SQL cannot fold names as Tacho does.
CREATE TABLE stale_terms (
    subject_id uuid PRIMARY KEY REFERENCES subjects ON DELETE CASCADE
);
INSERT INTO stale_terms SELECT id FROM subjects;
