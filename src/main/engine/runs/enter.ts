/** Enters a run in a project, with the scenario that it uses. */
import { save, type Project } from '../../store/database.ts';
import { addRun } from '../../store/runs.ts';
import { saveScenario } from '../../store/scenarios.ts';
import { analystFor } from '../analyses/analysts.ts';
import { nameOfSources, type Question } from './question.ts';

function nameOfRun(question: Question): string {
  const { analysis, sources, scenario } = question.settings;
  const name = analysis
    ? analystFor(question).name(question)
    : sources === 'all'
      ? 'All pairs'
      : nameOfSources(question);
  return scenario ? `${name}, if ${scenario.name}` : name;
}

export function enterRun(project: Project, graph: number, question: Question): number {
  const { settings, sources } = question;
  return save(project, () => {
    if (settings.scenario) saveScenario(project, graph, settings.scenario);
    return addRun(project, { graph, name: nameOfRun(question), settings, sourceCount: sources.length });
  });
}
