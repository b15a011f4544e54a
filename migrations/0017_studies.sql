-- Cohorts whose names match in any case, and the runs of one analysis over a cohort.

-- The names of cohorts as they are compared. `lower` follows the database's locale, and in the locale C
-- it knows only A to Z, so the Latin, Greek and Cyrillic capitals are listed.
CREATE FUNCTION cohort_keys(tags text[]) RETURNS text[] LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE AS $$
    SELECT ARRAY(SELECT CASE WHEN octet_length(tag) = length(tag) THEN lower(tag COLLATE "C")
        ELSE translate(replace(replace(normalize(tag), 'ẞ', 'ss'), 'ß', 'ss'),
            'ABCDEFGHIJKLMNOPQRSTUVWXYZµÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞĀĂĄĆĈĊČĎĐĒĔĖĘĚĜĞĠĢĤĦĨĪĬ'
            'ĮĲĴĶĹĻĽĿŁŃŅŇŊŌŎŐŒŔŖŘŚŜŞŠŢŤŦŨŪŬŮŰŲŴŶŸŹŻŽſƠƢƤƦƧƩƬƮƯƱƲƳƵƷƸƼǄǅǇǈǊǋǍǏǑǓǕǗǙǛǞǠǢǤǦǨǪǬǮǱ'
            'ǲǴǶǷǸǺǼǾȀȂȄȆȈȊȌȎȐȒȔȖȘȚΆΈΉΊΌΎΏΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΪΫςЀЁЂЃЄЅІЇЈЉЊЋЌЍЎЏАБВГДЕЖЗ'
            'ИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯѠѢѤѦѨѪѬѮѰѲѴѶѸѺѼѾҀҊҌҎҐҒҔҖҘҚҜҞҠҢҤҦҨҪҬҮҰҲҴҶҸҺҼҾӀӁӃӅӇӉӋӍӐӒӔӖ'
            'ӘӚӜӞӠӢӤӦӨӪӬӮӰӲӴӶӸӺӼӾẠẢẤẦẨẪẬẮẰẲẴẶẸẺẼẾỀỂỄỆỈỊỌỎỐỒỔỖỘỚỜỞỠỢỤỦỨỪỬỮỰỲỴỶỸİ',
            'abcdefghijklmnopqrstuvwxyzμàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþāăąćĉċčďđēĕėęěĝğġģĥħĩīĭ'
            'įĳĵķĺļľŀłńņňŋōŏőœŕŗřśŝşšţťŧũūŭůűųŵŷÿźżžsơƣƥʀƨʃƭʈưʊʋƴƶʒƹƽǆǆǉǉǌǌǎǐǒǔǖǘǚǜǟǡǣǥǧǩǫǭǯǳ'
            'ǳǵƕƿǹǻǽǿȁȃȅȇȉȋȍȏȑȓȕȗșțάέήίόύώαβγδεζηθικλμνξοπρστυφχψωϊϋσѐёђѓєѕіїјљњћќѝўџабвгдежз'
            'ийклмнопрстуфхцчшщъыьэюяѡѣѥѧѩѫѭѯѱѳѵѷѹѻѽѿҁҋҍҏґғҕҗҙқҝҟҡңҥҧҩҫҭүұҳҵҷҹһҽҿӏӂӄӆӈӊӌӎӑӓӕӗ'
            'әӛӝӟӡӣӥӧөӫӭӯӱӳӵӷӹӻӽӿạảấầẩẫậắằẳẵặẹẻẽếềểễệỉịọỏốồổỗộớờởỡợụủứừửữựỳỵỷỹi')
        END FROM unnest(tags) AS tag)
$$;

-- In the order of `tags`, which stay as they were sent.
ALTER TABLE subjects ADD cohorts text[] GENERATED ALWAYS AS (cohort_keys(tags)) STORED;
CREATE INDEX subjects_cohorts ON subjects USING gin (cohorts);
DROP INDEX subjects_tags;

TRUNCATE subject_tags;
DROP INDEX subject_tags_tag, subject_tags_unit;
ALTER TABLE subject_tags ADD cohort text NOT NULL, DROP CONSTRAINT subject_tags_pkey,
    ADD PRIMARY KEY (subject_id, cohort);
INSERT INTO subject_tags SELECT id, tag, unit_id, cohort
    FROM subjects, unnest(tags, cohorts) AS given (tag, cohort) ON CONFLICT DO NOTHING;
CREATE INDEX subject_tags_cohort ON subject_tags (cohort, tag);
CREATE INDEX subject_tags_unit ON subject_tags (unit_id, cohort, tag);

CREATE OR REPLACE FUNCTION index_tags() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'UPDATE' THEN
        DELETE FROM subject_tags WHERE subject_id = NEW.id;
    END IF;
    INSERT INTO subject_tags SELECT NEW.id, tag, NEW.unit_id, cohort
        FROM unnest(NEW.tags, NEW.cohorts) AS given (tag, cohort) ON CONFLICT DO NOTHING;
    RETURN NULL;
END
$$;

ANALYZE subjects, subject_tags;

CREATE TABLE cohort_runs (
    id uuid PRIMARY KEY,
    cohort text NOT NULL,
    request json NOT NULL,
    created_by uuid NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX cohort_runs_cohort ON cohort_runs (cohort, id);

CREATE TABLE cohort_run_recordings (
    run_id uuid NOT NULL REFERENCES cohort_runs ON DELETE CASCADE,
    recording_id uuid NOT NULL REFERENCES recordings ON DELETE CASCADE,
    -- Null once it has an analysis, whose status then says how far it is.
    state text DEFAULT 'waiting' CHECK (state IN ('waiting', 'skipped', 'cancelled')),
    -- Why it was skipped.
    reason text,
    analysis_id uuid REFERENCES analyses ON DELETE CASCADE,
    -- The analysis was there before, so the run does not cancel it.
    reused boolean NOT NULL DEFAULT false,
    PRIMARY KEY (run_id, recording_id),
    CHECK ((state IS NULL) <> (analysis_id IS NULL))
);
CREATE INDEX cohort_run_recordings_waiting ON cohort_run_recordings (run_id, recording_id) WHERE state = 'waiting';
CREATE INDEX cohort_run_recordings_recording ON cohort_run_recordings (recording_id);
CREATE INDEX cohort_run_recordings_analysis ON cohort_run_recordings (analysis_id);
