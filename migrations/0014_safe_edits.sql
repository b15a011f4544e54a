-- Versions, by which a write that rests on an old read is refused.
ALTER TABLE users ADD version integer NOT NULL DEFAULT 1;
ALTER TABLE units ADD version integer NOT NULL DEFAULT 1;
ALTER TABLE recordings ADD version integer NOT NULL DEFAULT 1,
    ADD set_aside boolean NOT NULL DEFAULT false,
    -- Laid by staff; they take the place of the stages in the file.
    ADD stages jsonb;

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

-- The subjects whose search terms the next start must write again. SQL cannot fold names as Tacho does.
CREATE TABLE stale_terms (
    subject_id uuid PRIMARY KEY REFERENCES subjects ON DELETE CASCADE
);
INSERT INTO stale_terms SELECT id FROM subjects;
