"""A large database, made by SQL from a few records that the server itself wrote."""

from concurrent.futures import ThreadPoolExecutor

from . import holter
from .installation import Installation

UNITS = 10
# The oldest subjects are in a unit that has had none since: the worst case for a newest-first list.
DORMANT_SUBJECTS = 200
ESTIMATORS = ("wolf", "rosenstein", "mazhar-eslam", "le-la", "wolf")
WINDOWS = ([0, 400], [400, 800])
FIRST_NUMBER = 10_000_000
# What a record's id ends with. Its analyses follow.
SUBJECT, RECORDING, ANALYSIS = 0, 1, 2


def id_of(number: int, kind: int) -> str:
    """Ids rise with the subject's number, as real ones rise with time."""
    return f"{number:08x}-0000-7000-8000-{kind:012x}"


def id_sql(kind: int | str) -> str:
    return f"(lpad(to_hex(n), 8, '0') || '000070008000' || lpad(to_hex({kind}), 12, '0'))::uuid"


class Population:
    def __init__(self, tacho: Installation) -> None:
        self.tacho, self.size = tacho, 0
        self.units = [tacho.post("/units", name=f"Unit {n}")["id"] for n in range(UNITS + 1)]
        self.dormant_unit = self.units.pop()
        self.model = tacho.upload("model", "rr.txt", holter.intervals(0.25))["id"]
        windows = [{"label": f"from {start}", "beats": [start, end]} for start, end in WINDOWS]
        analyses = [tacho.analyse(self.model, name, windows=windows) for name in ESTIMATORS]
        with tacho.workers(1, threads=2):
            for analysis in analyses:
                tacho.succeeded(analysis)

    def grow(self, size: int) -> None:
        """Each subject has one recording, without its bytes, and five analyses of two windows."""
        numbers = f"generate_series({self.size + 1}, {size}) n"
        subject, recording, analysis = id_sql(SUBJECT), id_sql(RECORDING), id_sql("m.kind")
        at = "timestamptz '2020-01-01 00:00Z' + n * interval '1 minute'"
        unit = f"""CASE WHEN n <= {DORMANT_SUBJECTS} THEN '{self.dormant_unit}'
            ELSE ('{{{",".join(self.units)}}}'::uuid[])[n % {UNITS} + 1] END"""
        name = "translate(left(md5(n::text), 7), '0123456789', 'ghiklmnopr')"
        models = f"""(SELECT *, row_number() OVER (ORDER BY id)::integer + {ANALYSIS - 1} AS kind
            FROM analyses WHERE recording_id = '{self.model}') m"""
        # The series stays the outer loop, so that ids arrive in order.
        for_each = f"{numbers}, LATERAL (SELECT * FROM models WHERE n > 0 OFFSET 0) m"
        subjects = [
            f"""INSERT INTO subjects (id, unit_id, family_name, given_name, birth_date, tags)
                SELECT {subject}, {unit}, {name}, 'Synthetic', date '1940-01-01' + n % 25000,
                    ARRAY['study-' || lpad((n / 100)::text, 4, '0')]
                    || CASE WHEN n % 7 = 0 THEN '{{common}}'::text[] END
                FROM {numbers}""",
            "SET session_replication_role = replica",
            f"""INSERT INTO subject_identifiers
                SELECT {subject}, 1, 'urn:tacho:mrn', n + {FIRST_NUMBER} FROM {numbers}""",
            f"""INSERT INTO subject_terms SELECT {subject},
                    unnest(ARRAY[{name}, 'synthetic', (n + {FIRST_NUMBER})::text,
                        '[' || n + {FIRST_NUMBER} || ']'])
                FROM {numbers}""",
            f"""INSERT INTO recordings
                    (id, subject_id, unit_id, sha256, synthetic, revision, created_by)
                SELECT {recording}, {subject}, {unit}, sha256, true, revision, created_by
                FROM {numbers}, recordings WHERE id = '{self.model}'""",
            f"""INSERT INTO beat_revisions (recording_id, number, base, document, beats, created_by)
                SELECT {recording}, number, base, document, '', created_by
                FROM {numbers}, beat_revisions WHERE recording_id = '{self.model}'""",
            f"CREATE TEMP TABLE models AS SELECT * FROM {models}",
            f"""INSERT INTO analyses (id, recording_id, estimator, plugin_sha256, parameters, study,
                    plan, provenance, status, progress, created_by, created_at, finished_at,
                    unit_id)
                SELECT {analysis}, {recording}, estimator, plugin_sha256, parameters, study, plan,
                    provenance, status, 1, created_by, {at}, {at}, {unit} FROM {for_each}""",
            f"INSERT INTO analysis_inputs SELECT {analysis}, {recording}, 1 FROM {for_each}",
        ]
        results = [
            "SET session_replication_role = replica",
            f"""CREATE TEMP TABLE models AS SELECT kind, position, document
                FROM {models} JOIN results ON analysis_id = m.id ORDER BY 1, 2""",
            f"INSERT INTO results SELECT {analysis}, position, document, '{{}}' FROM {for_each}",
            f"""INSERT INTO audit_entries
                    (at, actor_id, action, refusal, subject_ids, door, request_id)
                SELECT {at}, {unit},
                    CASE WHEN n <= 100 THEN 'subject.delete' ELSE 'subject.read' END,
                    CASE WHEN n <= 100 THEN 'forbidden' END, ARRAY[{subject}], 'rest', {subject}
                FROM generate_series({3 * self.size}, {3 * size - 1}) entry,
                    LATERAL (SELECT entry / 3 + 1 AS n) number""",
        ]
        with ThreadPoolExecutor() as pool:
            list(pool.map(lambda statements: self.tacho.sql(*statements), (subjects, results)))
        self.tacho.sql("VACUUM (ANALYZE, PARALLEL 0)", "CHECKPOINT")
        # Otherwise the server would be sealing the new entries while it is measured.
        self.tacho.run(self.tacho.binary, "audit", "head")
        self.size = size
