-- The central PostgreSQL database. The first station to connect applies this.
BEGIN;
-- Stations may start at the same moment.
SELECT pg_advisory_xact_lock(1713);
CREATE SCHEMA IF NOT EXISTS freqcheck;

CREATE TABLE IF NOT EXISTS freqcheck.runs (
  id text PRIMARY KEY,
  station text,
  profile text,
  serial text,
  source text NOT NULL,
  simulated boolean NOT NULL,
  status text NOT NULL,
  verdict text NOT NULL,
  link_kind text,
  started_at timestamptz NOT NULL,
  hash text NOT NULL,
  result json NOT NULL
);

-- Batches of readings, and traces, as they are stored at the station.
CREATE TABLE IF NOT EXISTS freqcheck.measurements (
  run_id text NOT NULL REFERENCES freqcheck.runs,
  point_index integer NOT NULL,
  part integer NOT NULL,
  data json NOT NULL,
  PRIMARY KEY (run_id, point_index, part)
);

-- First tests on a bench that gave a verdict. A fault of the bench says nothing of the unit.
CREATE OR REPLACE VIEW freqcheck.first_tests AS
SELECT station, profile, simulated, (started_at AT TIME ZONE 'UTC')::date AS day,
  (verdict = 'pass')::integer AS passed
FROM freqcheck.runs
WHERE source IN ('instrument', 'simulator') AND verdict <> 'inconclusive'
  AND link_kind IS DISTINCT FROM 'retest';

CREATE OR REPLACE VIEW freqcheck.yield_by_station AS
SELECT station, simulated, count(*) AS units, sum(passed) AS passed, avg(passed) AS yield
FROM freqcheck.first_tests GROUP BY station, simulated;

CREATE OR REPLACE VIEW freqcheck.yield_by_profile AS
SELECT profile, simulated, count(*) AS units, sum(passed) AS passed, avg(passed) AS yield
FROM freqcheck.first_tests GROUP BY profile, simulated;

CREATE OR REPLACE VIEW freqcheck.yield_by_day AS
SELECT day, simulated, count(*) AS units, sum(passed) AS passed, avg(passed) AS yield
FROM freqcheck.first_tests GROUP BY day, simulated;
COMMIT;
