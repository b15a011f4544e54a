-- Rhythm: pacemakers, every lead of an ECG, and revisions that are stored as their edits.

ALTER TABLE subjects ADD pacemaker boolean NOT NULL DEFAULT false;

-- A revision names the clearest lead, and the other leads name that one.
ALTER TABLE signals ADD main_id uuid, ADD position integer NOT NULL DEFAULT 0;

-- Each edit is stored once. It names the one before it, so revisions share the edits that they have
-- in common.
CREATE TABLE beat_edits (
    recording_id uuid NOT NULL REFERENCES recordings ON DELETE CASCADE,
    id integer NOT NULL,
    previous integer,
    -- Its place among the edits in force, from one.
    number integer NOT NULL,
    edit jsonb NOT NULL,
    created_by uuid NOT NULL,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (recording_id, id)
);

-- A revision is the beats as read of the revision `base`, with the edits up to `last_edit`. A reading
-- is its own base. Only readings have `beats`, and revisions in version 1 of the encoding.
ALTER TABLE beat_revisions ALTER beats DROP NOT NULL, ADD base integer, ADD last_edit integer;

-- The beats of a revision as its first analysis was given them, so that a better correction in a
-- later version cannot change them. Only what differs from the base is stored.
CREATE TABLE analysed_beats (
    recording_id uuid NOT NULL,
    revision integer NOT NULL,
    beats bytea NOT NULL,
    PRIMARY KEY (recording_id, revision),
    FOREIGN KEY (recording_id, revision) REFERENCES beat_revisions ON DELETE CASCADE
);

CREATE TRIGGER immutable BEFORE UPDATE ON beat_edits
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE ON analysed_beats
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- While the table is small the planner would scan it at every step.
CREATE FUNCTION edits_in_force(recording uuid, last_edit integer) RETURNS SETOF beat_edits
LANGUAGE sql STABLE STRICT SET enable_seqscan = off AS $$
    WITH RECURSIVE chain AS (
        SELECT * FROM beat_edits WHERE recording_id = recording AND id = last_edit
        UNION ALL
        SELECT before.* FROM chain, LATERAL (
            SELECT * FROM beat_edits WHERE recording_id = recording AND id = chain.previous LIMIT 1
        ) before)
    SELECT * FROM chain
$$;

-- The API's document of a revision.
CREATE FUNCTION revision_document(document jsonb, recording uuid, last_edit integer) RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT document || jsonb_build_object('edits', CASE WHEN last_edit IS NULL THEN '{}'
        ELSE ARRAY(SELECT edit FROM edits_in_force(recording, last_edit) ORDER BY number) END)
$$;

-- Stored revisions keep their documents and beats, and gain a base and rows for their edits. An edit
-- is put down to whoever made the first revision that has it.
ALTER TABLE beat_revisions DISABLE TRIGGER immutable;

UPDATE beat_revisions b SET base = CASE WHEN document -> 'edits' = '[]' THEN number ELSE (
    SELECT min(number) FROM beat_revisions
    WHERE recording_id = b.recording_id AND document -> 'edits' = '[]'
        AND document -> 'options' = b.document -> 'options') END;

CREATE INDEX beat_edits_previous ON beat_edits (recording_id, coalesce(previous, 0));

DO $$
DECLARE
    revision record;
    made record;
    last integer;
    known integer;
BEGIN
    FOR revision IN SELECT recording_id, number, document, created_by FROM beat_revisions
        WHERE document -> 'edits' <> '[]' ORDER BY recording_id, number
    LOOP
        last := NULL;
        FOR made IN SELECT * FROM jsonb_array_elements(revision.document -> 'edits')
            WITH ORDINALITY AS listed (edit, number) ORDER BY number
        LOOP
            SELECT id INTO known FROM beat_edits WHERE recording_id = revision.recording_id
                AND coalesce(previous, 0) = coalesce(last, 0) AND edit = made.edit;
            IF known IS NULL THEN
                INSERT INTO beat_edits
                SELECT revision.recording_id, coalesce(max(id), 0) + 1, last, made.number, made.edit,
                    revision.created_by, (revision.document ->> 'created_at')::timestamptz
                FROM beat_edits WHERE recording_id = revision.recording_id
                RETURNING id INTO known;
            END IF;
            last := known;
        END LOOP;
        UPDATE beat_revisions SET last_edit = last
        WHERE recording_id = revision.recording_id AND number = revision.number;
    END LOOP;
END
$$;

DROP INDEX beat_edits_previous;
ALTER TABLE beat_revisions ALTER base SET NOT NULL, ENABLE TRIGGER immutable;
