import { answerViewHandlers } from './answer-views.ts';
import { batchHandlers } from './batches.ts';
import { fileHandlers } from './files.ts';
import { graphViewHandlers } from './graph-views.ts';
import { layerHandlers } from './layers.ts';
import { layoutHandlers } from './layouts.ts';
import { libraryHandlers } from './library.ts';
import { machineHandlers } from './machine.ts';
import { pointHandlers } from './points.ts';
import { projectHandlers } from './projects.ts';
import { runViewHandlers } from './run-views.ts';
import { runHandlers } from './runs.ts';
import type { Handlers } from './tasks.ts';

export const HANDLERS: Handlers = {
  ...machineHandlers,
  ...fileHandlers,
  ...projectHandlers,
  ...runHandlers,
  ...batchHandlers,
  ...graphViewHandlers,
  ...layoutHandlers,
  ...pointHandlers,
  ...layerHandlers,
  ...runViewHandlers,
  ...answerViewHandlers,
  ...libraryHandlers,
};
