-- The worklist: whose work each recording is, who reviewed it, and an index of where each one stands.

ALTER TABLE subjects ADD study_subject boolean NOT NULL DEFAULT false;

-- What staff have said. A recording of which they have said nothing has no row.
CREATE TABLE recording_work (
    recording_id uuid PRIMARY KEY REFERENCES recordings ON DELETE CASCADE,
    assignee_id uuid REFERENCES users,
    -- Counts the changes of the assignee.
    version integer NOT NULL,
    -- The API's document of the latest review. It holds while the beats are those that it names.
    review jsonb
);
CREATE INDEX recording_work_assignee ON recording_work (assignee_id) WHERE assignee_id IS NOT NULL;

-- The people who may be given work, each in their own units. `tacho admin token` makes the accounts
-- that have a colon and are not of single sign-on.
CREATE VIEW assignable_users AS
    SELECT id, coalesce(display_name, username) AS name, all_units, unit_ids FROM users
    WHERE role IN ('admin', 'clinician') AND NOT disabled
        AND (username NOT LIKE '%:%' OR username LIKE 'sso:%');

-- What lists are filtered and sorted by. The server works out each row from the other tables.
CREATE TABLE worklist (
    recording_id uuid PRIMARY KEY REFERENCES recordings ON DELETE CASCADE,
    -- Null while the recording is set aside.
    stage text,
    -- Its place in time within the stage: the id of the signed version, or else of the recording.
    place uuid NOT NULL,
    unit_id uuid NOT NULL,
    study_subject boolean NOT NULL,
    kind text NOT NULL,
    recorded_on date NOT NULL,
    flags text[] NOT NULL,
    assignee_id uuid
);
CREATE INDEX worklist_stage ON worklist (stage, study_subject, place);
CREATE INDEX worklist_unit ON worklist (unit_id, stage, study_subject, place);
CREATE INDEX worklist_kind ON worklist (kind, stage, study_subject, place);
CREATE INDEX worklist_assignee ON worklist (assignee_id, stage, study_subject, place)
    WHERE assignee_id IS NOT NULL;
CREATE INDEX worklist_recorded ON worklist (recorded_on);
CREATE INDEX worklist_flags ON worklist USING gin (flags);

-- The recordings whose row must be worked out again, once for each change. With no key on the recording,
-- noting a change never waits for a lock. A migration that changes how rows are worked out adds them all.
CREATE TABLE stale_work (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    recording_id uuid NOT NULL
);
INSERT INTO stale_work (recording_id) SELECT id FROM recordings ORDER BY id;

CREATE FUNCTION note_stale_work() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    CASE TG_TABLE_NAME
    WHEN 'recordings' THEN
        -- A joint analysis brings this recording's beats into another's report.
        INSERT INTO stale_work (recording_id) SELECT NEW.id
            UNION SELECT a.recording_id FROM analysis_inputs i JOIN analyses a ON a.id = i.analysis_id
            WHERE i.recording_id = NEW.id;
    WHEN 'subjects' THEN
        INSERT INTO stale_work (recording_id) SELECT id FROM recordings WHERE subject_id = NEW.id;
    WHEN 'users' THEN
        INSERT INTO stale_work (recording_id)
            SELECT recording_id FROM recording_work WHERE assignee_id = NEW.id;
    ELSE
        INSERT INTO stale_work (recording_id) VALUES (NEW.recording_id);
    END CASE;
    RETURN NULL;
END
$$;

CREATE TRIGGER note_stale_work AFTER INSERT OR UPDATE ON recordings
    FOR EACH ROW EXECUTE FUNCTION note_stale_work();
CREATE TRIGGER note_stale_work AFTER UPDATE ON subjects
    FOR EACH ROW EXECUTE FUNCTION note_stale_work();
CREATE TRIGGER note_stale_work AFTER UPDATE OF finished_at, in_report ON analyses
    FOR EACH ROW EXECUTE FUNCTION note_stale_work();
CREATE TRIGGER note_stale_work AFTER INSERT OR UPDATE ON signed_reports
    FOR EACH ROW EXECUTE FUNCTION note_stale_work();
CREATE TRIGGER note_stale_work AFTER INSERT OR UPDATE ON recording_work
    FOR EACH ROW EXECUTE FUNCTION note_stale_work();
CREATE TRIGGER note_stale_work AFTER UPDATE ON users FOR EACH ROW
    WHEN ((OLD.role, OLD.disabled, OLD.all_units, OLD.unit_ids)
        IS DISTINCT FROM (NEW.role, NEW.disabled, NEW.all_units, NEW.unit_ids))
    EXECUTE FUNCTION note_stale_work();

-- An erased recording leaves not even its id here.
CREATE FUNCTION forget_stale_work() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM stale_work WHERE recording_id = OLD.id;
    RETURN NULL;
END
$$;

CREATE INDEX stale_work_recording ON stale_work (recording_id);
CREATE TRIGGER forget_stale_work AFTER DELETE ON recordings
    FOR EACH ROW EXECUTE FUNCTION forget_stale_work();
