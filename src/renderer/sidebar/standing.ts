import CircleAlert from '@lucide/svelte/icons/circle-alert';
import CirclePause from '@lucide/svelte/icons/circle-pause';
import Clock from '@lucide/svelte/icons/clock';
import RefreshCcw from '@lucide/svelte/icons/refresh-ccw';
import ShieldCheck from '@lucide/svelte/icons/shield-check';
import type { Component } from 'svelte';
import type { RunInfo } from '../../shared/runs.ts';

export interface Standing {
  readonly icon: Component;
  readonly word: string;
  readonly tone: 'accent' | 'muted' | 'warn' | 'bad';
}

/** How a run stands, at a glance. */
export function standing({ status, outcome, settings }: RunInfo): Standing {
  if (outcome?.negativeCycle) return { icon: RefreshCcw, word: 'negative cycle', tone: 'warn' };
  if (status === 'done') return { icon: ShieldCheck, word: outcome?.kernel ?? settings.kernel, tone: 'accent' };
  if (status === 'queued' || status === 'running') return { icon: Clock, word: status, tone: 'muted' };
  return status === 'failed'
    ? { icon: CircleAlert, word: status, tone: 'bad' }
    : { icon: CirclePause, word: status, tone: 'warn' };
}
