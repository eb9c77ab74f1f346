/** How fast each line of a layer is travelled: by a field of speeds, or by its class and the way of travel. */

import { WALKING } from '../../../../shared/units.ts';
import { option } from '../../../system/job.ts';
import { quote, listOf, BadFile, counted } from '../basics/messages.ts';
import { findName } from '../basics/names.ts';
import type { ReadJob } from '../contract/format.ts';
import { numbersIn } from '../layer/field-numbers.ts';
import type { Layer, Field } from '../layer/layer.ts';
import { KMH_PER_MPH, type Profile, PROFILES } from '../streets/profiles.ts';
import { speedLimit, profileWith } from '../streets/rules.ts';
import { listed, classFieldOf, classOf } from './shapes.ts';

const LIMIT_FIELDS = ['maxspeed', 'speedlimit'];

function fieldCalled(layer: Layer, name: string): Field {
  const names = layer.fields.map((field) => field.name);
  if (findName(names, name) >= 0) return layer.fields[findName(names, name)];
  const reason = `no field is called ${quote(name)}. Give ${option('speedColumn')} as one of ${listOf(names)}.`;
  throw new BadFile(layer.file, null, reason, { option: 'speedColumn', candidates: names });
}

/** In km/h for each of the field's texts; NaN where there is none. The field's name may say that it is in mph. */
function speedsIn(field: Field, { options }: ReadJob): number[] {
  const unit = /mph/i.test(field.name) ? KMH_PER_MPH : /(^|[^k])m_?p?s$/i.test(field.name) ? 3.6 : 1;
  return numbersIn(field, options.decimal).values.map((value, code) => {
    const kmh = Number.isNaN(value) ? speedLimit(listed(field.texts[code]).join(';')) : value * unit;
    return kmh > 0 && kmh < Infinity ? kmh : NaN;
  });
}

/** 0 for a class that only others may use. */
function classSpeed({ speeds, closedUnlessSigned, pushes }: Profile, roadClass: string): number {
  if (closedUnlessSigned.has(roadClass)) return pushes.has(roadClass) ? Math.min(WALKING, speeds[roadClass]) : 0;
  if (Object.hasOwn(speeds, roadClass)) return speeds[roadClass];
  return Object.values(PROFILES).some((other) => Object.hasOwn(other.speeds, roadClass)) ? 0 : speeds.road;
}

/** In km/h for each feature, and 0 where it is closed; null unless the user asked for times. */
export function speedsOf(layer: Layer, job: ReadJob): Float64Array | null {
  const { speedColumn, profile: name, speedFactor = 1 } = job.options;
  if (speedColumn === undefined && name === undefined) return null;
  const { notes } = job.builder;
  const profile = profileWith(name ?? 'car', job.options.speeds);
  const field =
    speedColumn !== undefined
      ? fieldCalled(layer, speedColumn)
      : profile.drivesAtLimit
        ? layer.find(LIMIT_FIELDS)
        : undefined;
  const [own, classes] = [field && speedsIn(field, job), classFieldOf(layer)];
  let assumed = 0;
  const speeds = Float64Array.from(layer.features, (_, i) => {
    const usual = classSpeed(profile, classes ? classOf(classes, i) : '');
    const stated = field && own ? own[field.codeOf(i)] : NaN;
    if (name !== undefined && usual === 0) return 0;
    if (Number.isNaN(stated)) assumed++;
    return (
      speedFactor * (Number.isNaN(stated) ? usual || WALKING : profile.drivesAtLimit ? stated : Math.min(stated, usual))
    );
  });
  notes.reading.hasTimes = true;
  if (speedColumn !== undefined && assumed === speeds.length)
    throw new BadFile(layer.file, null, `the field ${quote(speedColumn)} holds no speeds.`, 'speedColumn');
  if (profile.drivesAtLimit && assumed > 0) {
    const basis = classes ? `that of its class in ${quote(classes.name)}` : `${profile.speeds.road} km/h`;
    notes.warn(
      `${counted(assumed, 'line has', 'lines have')} no speed${field ? ` in ${quote(field.name)}` : ''}, so each has ${basis}.`,
    );
  }
  return speeds;
}
