// Numbers with their units. A unit that is a guess says so, and one that is not known is "units".
import { FOOT, SURVEY_FOOT, type Units } from "../src/three/units.js";

const NAMES: [metres: number, name: string][] = [
  [1, "m"],
  [FOOT, "ft"],
  [SURVEY_FOOT, "US ft"],
  [1000, "km"],
  [0.01, "cm"],
  [0.001, "mm"],
];

function nameOf(metres: number | undefined): string {
  if (!metres) return "units";
  // The two feet differ by two parts in a million.
  const named = NAMES.find(([size]) => Math.abs(metres / size - 1) < 5e-7);
  return named?.[1] ?? `× ${Number(metres.toPrecision(6))} m`;
}

const caveat = (units: Units, which: Units["assumed"][number]) =>
  units.assumed.includes(which) ? " (assumed)" : "";

export function heightUnit(units: Units): string {
  return nameOf(units.height) + caveat(units, "height");
}

export function formatPlace(units: Units, x: number, y: number): string {
  const { geographic, horizontal } = units;
  const place = geographic
    ? [x, y].map((angle) => `${(angle * (horizontal ?? 1)).toFixed(4)}°`).join(", ")
    : `${x.toFixed(1)}, ${y.toFixed(1)} ${nameOf(horizontal)}`;
  return place + caveat(units, "horizontal");
}

export function formatNumber(value: number): string {
  return (value + 0).toLocaleString("en", { maximumSignificantDigits: 10 });
}

/** The greatest of 1, 2 or 5 times a power of ten that is at most `most`. */
export function roundDown(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
}

/** A length in the object's own coordinates, which are metres if the horizontal unit is known. */
export function formatLength(units: Units, length: number): string {
  if (!units.horizontal) return `${formatNumber(length)} units`;
  const text = length >= 1000 ? `${formatNumber(length / 1000)} km` : `${formatNumber(length)} m`;
  return text + caveat(units, "horizontal");
}
