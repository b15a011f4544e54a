-- Adds to the stored manifests of built-in builds what those plugins now declare themselves.
-- The JSON is edited as text, because jsonb would lose the order of a form's fields. The server
-- wrote it, so no white space follows the closing brace of an object.

-- These are the builds and metrics whose results were served with LOINC codes. Those of third
-- parties never were: they may mean something else by the same id.
UPDATE plugin_builds
SET manifest = (left(manifest::text, -1) || ',"loinc":{' || declared.codes || '}}')::json
FROM (
    SELECT sha256, string_agg(format('"%s":"%s"', known.id, known.code), ',' ORDER BY known.id) AS codes
    FROM plugin_builds
    CROSS JOIN json_array_elements(manifest -> 'metrics') AS metric
    JOIN (VALUES ('heart_rate', '/min', '8867-4'), ('sdnn', 'ms', '80404-7')) AS known (id, unit, code)
        ON known.id = metric ->> 'id' AND known.unit = metric ->> 'unit'
    WHERE builtin AND manifest ->> 'windows' = 'each'
    GROUP BY sha256
) AS declared
WHERE plugin_builds.sha256 = declared.sha256;

-- The parameter `context` only adds the rank among cohorts.
UPDATE plugin_builds
SET manifest = replace(
    manifest::text,
    '"context":' || (manifest #>> '{parameters,properties,context}'),
    '"context":' || left(manifest #>> '{parameters,properties,context}', -1)
        || ',"x-affects-numbers":false}'
)::json
WHERE builtin AND manifest #> '{parameters,properties,context}' IS NOT NULL;
