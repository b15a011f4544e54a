ALTER TABLE recordings
    -- The time of day at its start, if staff have entered one apart from a date.
    ADD start_time time,
    -- When the subject slept, by their diary.
    ADD sleep jsonb,
    -- The order number, who asked for it, the indication and the medication.
    ADD referral jsonb,
    -- The places of which the report prints a strip.
    ADD pinned_strips jsonb NOT NULL DEFAULT '[]',
    -- How the file was read when they were pinned. Read in another way, it has other times.
    ADD pins_read_as jsonb;

-- Pins are added and removed one by one, so they need no version.
DROP TRIGGER count_version ON recordings;
CREATE TRIGGER count_version BEFORE UPDATE ON recordings FOR EACH ROW
    WHEN ((OLD.subject_id, OLD.label, OLD.start, OLD.set_aside, OLD.stages, OLD.condition,
            OLD.start_time, OLD.sleep, OLD.referral)
        IS DISTINCT FROM (NEW.subject_id, NEW.label, NEW.start, NEW.set_aside, NEW.stages, NEW.condition,
            NEW.start_time, NEW.sleep, NEW.referral))
    EXECUTE FUNCTION count_version();
