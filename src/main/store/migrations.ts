/**
 * The project file's schema. Migration N takes a file from version N - 1 to N, in one transaction.
 * A released migration never changes: add the next one. One that is empty or begins with `AT_FIRST_SAVE` waits
 * for the first save, so that a project that is only read stays as it is. Readers must then do without it.
 */
export const AT_FIRST_SAVE = '-- at the first save';
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE graphs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     notes TEXT NOT NULL DEFAULT '',
     created TEXT NOT NULL,
     hash TEXT NOT NULL UNIQUE,
     shape TEXT NOT NULL,
     origin TEXT NOT NULL,
     report TEXT NOT NULL
   ) STRICT;
   CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     graph INTEGER NOT NULL REFERENCES graphs ON DELETE CASCADE,
     name TEXT NOT NULL,
     notes TEXT NOT NULL DEFAULT '',
     created TEXT NOT NULL,
     status TEXT NOT NULL,
     owner TEXT NOT NULL,
     settings TEXT NOT NULL,
     source_count INTEGER NOT NULL,
     sources_done INTEGER NOT NULL DEFAULT 0,
     bytes_written INTEGER NOT NULL DEFAULT 0,
     outcome TEXT,
     problem TEXT
   ) STRICT;
   CREATE TABLE summaries (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     position INTEGER NOT NULL,
     source TEXT NOT NULL,
     reached INTEGER NOT NULL,
     sum REAL NOT NULL,
     max REAL NOT NULL,
     PRIMARY KEY (run, position)
   ) STRICT, WITHOUT ROWID;
   CREATE TABLE paths (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     name TEXT NOT NULL,
     notes TEXT NOT NULL DEFAULT '',
     created TEXT NOT NULL,
     source TEXT NOT NULL,
     target TEXT NOT NULL,
     distance REAL NOT NULL,
     hops INTEGER NOT NULL,
     route TEXT NOT NULL,
     UNIQUE (run, source, target)
   ) STRICT;
   CREATE TABLE scenarios (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    graph INTEGER NOT NULL REFERENCES graphs ON DELETE CASCADE,
    name TEXT NOT NULL,
    notes TEXT NOT NULL DEFAULT '',
    changes TEXT NOT NULL
  ) STRICT;

  CREATE TABLE arrays (
     id INTEGER PRIMARY KEY,
     graph INTEGER REFERENCES graphs ON DELETE CASCADE,
     run INTEGER REFERENCES runs ON DELETE CASCADE,
     name TEXT NOT NULL,
     type TEXT NOT NULL,
     length INTEGER NOT NULL,
     UNIQUE (graph, name),
     UNIQUE (run, name)
   ) STRICT;
   CREATE TABLE chunks (
     array INTEGER NOT NULL REFERENCES arrays ON DELETE CASCADE,
     position INTEGER NOT NULL,
     crc32 INTEGER NOT NULL,
     data BLOB NOT NULL,
     PRIMARY KEY (array, position)
   ) STRICT;
   CREATE TABLE state (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;`,
  // Format 2 adds maps, points, zones and banned turns, as arrays and JSON. A reader of format 1 would pass over them
  // and certify routes that they forbid, so the version must keep it out.
  '',
  // Format 3 saves the distances of a run with points in a finer unit, which a reader of format 2 would misread.
  '',
  // Format 4 adds layers, whose places are an array of their graph. It also adds scenarios with new streets, which a
  // reader of format 3 would pass over.
  `${AT_FIRST_SAVE}
   CREATE TABLE layers (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     graph INTEGER NOT NULL REFERENCES graphs ON DELETE CASCADE,
     name TEXT NOT NULL UNIQUE,
     notes TEXT NOT NULL DEFAULT '',
     shown INTEGER NOT NULL DEFAULT 1,
     facts TEXT NOT NULL
   ) STRICT;`,
];
