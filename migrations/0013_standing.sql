-- Finds the builds that have results.
CREATE INDEX analyses_build ON analyses (plugin_sha256);

-- Of a withdrawn report: the joint analyses that it held, which have been erased, without their values.
-- An HL7 withdrawal must name each value that it takes back.
ALTER TABLE signed_reports ADD erased_analyses json;
