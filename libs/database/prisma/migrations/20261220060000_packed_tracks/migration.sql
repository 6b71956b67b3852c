-- New positions are packed. The rows of "positions" stay, and are read until they expire.
CREATE TABLE "track_pieces" (
    "resident_id" TEXT NOT NULL,
    "time" TIMESTAMPTZ(3) NOT NULL,
    "seq" BIGINT NOT NULL,
    "received_at" TIMESTAMPTZ(3) NOT NULL,
    "count" INTEGER NOT NULL,
    "packed" BYTEA NOT NULL,

    CONSTRAINT "track_pieces_pkey" PRIMARY KEY ("resident_id", "time", "seq")
) PARTITION BY RANGE ("time");

ALTER TABLE "track_pieces" ALTER COLUMN "packed" SET STORAGE MAIN;
CREATE TABLE "track_pieces_default" PARTITION OF "track_pieces" DEFAULT;

-- Each row is rewritten every second. With room on its page, and nothing sent to TOAST, that
-- touches no index and needs no vacuum.
ALTER TABLE "locations" ADD COLUMN "tail" BYTEA NOT NULL DEFAULT '';
ALTER TABLE "locations" SET (fillfactor = 40, toast_tuple_target = 4080);

-- Moves live locations, extends or replaces their tails, and stores pieces. A resident whose row is
-- no longer the version (xmin) that the caller knew is left alone, and named in "missed".
-- As a function it is planned once for each connection. The settings keep a plan that was made
-- while the table was small from reading all of it for every batch.
CREATE FUNCTION store_tracks(
    residents text[], versions xid[], homes text[], times timestamptz[],
    xs real[], ys real[], zs real[], rooms text[], floors text[], accuracies real[],
    extending boolean[], tails bytea[],
    piece_residents text[], piece_times timestamptz[], piece_seqs bigint[],
    piece_receipts timestamptz[], piece_counts bigint[], pieces bytea[],
    OUT version bigint, OUT missed text[])
LANGUAGE plpgsql
SET plan_cache_mode = force_generic_plan SET enable_hashjoin = off SET enable_mergejoin = off
SET enable_seqscan = off SET jit = off AS $$
DECLARE
    written text[];
BEGIN
    WITH moved AS (
        UPDATE locations SET home_id = given.home, time = given.time,
            x = given.x, y = given.y, z = given.z, room = given.room, floor = given.floor,
            accuracy_m = given.accuracy,
            tail = CASE WHEN given.extends THEN given.tail || locations.tail ELSE given.tail END
        FROM (SELECT unnest(residents), unnest(versions), unnest(homes), unnest(times),
                unnest(xs), unnest(ys), unnest(zs), unnest(rooms), unnest(floors),
                unnest(accuracies), unnest(extending), unnest(tails)
            ) AS given (resident, known, home, time, x, y, z, room, floor, accuracy, extends, tail)
        WHERE resident_id = given.resident AND locations.xmin = given.known
        RETURNING resident_id
    )
    SELECT coalesce(array_agg(resident_id), '{}') INTO written FROM moved;

    missed := '{}';
    IF cardinality(written) < cardinality(residents) THEN
        missed := ARRAY(SELECT unnest(residents) EXCEPT SELECT unnest(written));
    END IF;
    IF cardinality(pieces) > 0 THEN
        INSERT INTO track_pieces (resident_id, time, seq, received_at, count, packed)
        SELECT * FROM unnest(piece_residents, piece_times, piece_seqs, piece_receipts, piece_counts,
            pieces) AS given (resident)
        WHERE resident <> ALL (missed)
        ON CONFLICT (resident_id, time, seq) DO UPDATE
            SET received_at = excluded.received_at, count = excluded.count, packed = excluded.packed;
    END IF;
    version := pg_current_xact_id()::xid::text::bigint;
END $$;
