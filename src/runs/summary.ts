/** Reads a stored run into the reports that a program sees. */
import { annotate, isFounder } from '../lineage/annotated-export.ts';
import { elitesOf } from '../lineage/elites.ts';
import { traceLineage } from '../lineage/lineage.ts';
import type { StoredGeneration } from '../store/rows.ts';
import type { RunReader } from '../store/run-reader.ts';
import { chooseResult } from './founder-comparison.ts';
import type { FounderComparison, RunReport, RunSummary } from './reports.ts';

export function reportOf(row: Omit<StoredGeneration, 'islands'>): RunReport {
  const { number: generation, seconds, rounds, rating, holdout, median } = row;
  const { id, score, margin } = row.champion;
  return { generation, seconds, rounds, champion: { id, score, margin }, rating, holdout, median };
}

/** `champion` is the best founder where `comparison` shows that it was not beaten. */
export function summaryOf(run: RunReader, comparison?: FounderComparison): RunSummary {
  const latest = run.latestGeneration();
  const ancestor =
    latest && traceLineage(run, chooseResult(run, latest.champion.id, comparison)).warrior;
  return {
    ...{ id: run.info.id, hill: run.hill, seed: run.info.seed, state: run.progress().state },
    latest: latest && reportOf(latest),
    champion: ancestor && { ...annotate(run.info, ancestor), isFounder: isFounder(ancestor) },
    archive: elitesOf(run).map(({ id, score, margin }) => ({
      ...{ id, score, margin },
      program: run.warrior(id).genome.program,
    })),
    children: run.totals().children,
  };
}
