/** Paths that the user chose to keep. */
import type { PathInfo } from '../../shared/projects.ts';
import type { PathResult } from '../../shared/runs.ts';
import type { Project } from './database.ts';

const INFO = 'id, run, name, notes, created, source, target, distance, hops';

/** Saving the same path again changes nothing. The path must exist. */
export function savePath(project: Project, run: number, source: string, name: string, path: PathResult): PathInfo {
  const { to, distance, vertices, edges } = path;
  return project
    .prepare<unknown[], PathInfo>(
      `INSERT INTO paths (run, name, created, source, target, distance, hops, route) VALUES (?, ?, ?, ?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET name = name RETURNING ${INFO}`,
    )
    .all(
      run,
      name,
      new Date().toISOString(),
      source,
      to,
      distance,
      edges.length,
      JSON.stringify({ vertices, edges }),
    )[0];
}

export const listPaths = (project: Project): PathInfo[] =>
  project.prepare<[], PathInfo>(`SELECT ${INFO} FROM paths ORDER BY id`).all();

/** A run's saved paths, by source. */
export function savedPaths(project: Project, run: number): Map<string, PathResult[]> {
  const rows = project
    .prepare<[number], { source: string; target: string; distance: number; route: string }>(
      'SELECT source, target, distance, route FROM paths WHERE run = ? ORDER BY id',
    )
    .all(run);
  const paths = new Map<string, PathResult[]>();
  for (const { source, target, distance, route } of rows) {
    const path = { to: target, distance, ...(JSON.parse(route) as Pick<PathResult, 'vertices' | 'edges'>) };
    paths.set(source, [...(paths.get(source) ?? []), path]);
  }
  return paths;
}
