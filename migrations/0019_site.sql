-- What the site has chosen for its panels and reports. The one row holds `{}` until an admin changes
-- something, and that stands for the defaults.
CREATE TABLE site (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    settings jsonb NOT NULL DEFAULT '{}',
    version integer NOT NULL DEFAULT 1
);
INSERT INTO site DEFAULT VALUES;

CREATE TRIGGER count_version BEFORE UPDATE ON site
    FOR EACH ROW WHEN (OLD IS DISTINCT FROM NEW) EXECUTE FUNCTION count_version();

-- The settings with which a version was signed, so that a later copy gives the same numbers.
ALTER TABLE signed_reports ADD site jsonb NOT NULL DEFAULT '{}';
