// What the text of a CRS says about units. There is no EPSG table here, only the commonest codes.
import { corners, type Header } from "../header.js";

/** The units of a terrain's coordinates. */
export interface Units {
  /** Whether x and y are longitude and latitude. */
  geographic: boolean;
  /** The metres in a unit of x and y, or the degrees if they are geographic. Nothing if that is not known. */
  horizontal: number | undefined;
  /** The metres in a unit of height. Nothing if that is not known. */
  height: number | undefined;
  /** Whether the heights are depths, which count downwards. */
  depth: boolean;
  /** Whether x and y are Web Mercator's, whose metres are true only at the equator. */
  mercator: boolean;
  /** The semi-major axis in metres, and the inverse flattening or 0. */
  ellipsoid: [number, number];
  /** The units above that are a guess, and not the file's word. */
  assumed: ("horizontal" | "height")[];
}

/** `height` is null if a vertical CRS is named whose unit is not known here. */
type Stated = Partial<Omit<Units, "assumed" | "height"> & { height: number | null }>;

export const [FOOT, SURVEY_FOOT] = [0.3048, 1200 / 3937];
const WGS84: [number, number] = [6_378_137, 298.257_223_563];
const DEGREES_PER_RADIAN = 180 / Math.PI;

/** EPSG's units of length in metres, and of angle in degrees. */
const UNITS: Record<number, number | undefined> = {
  ...{ 9001: 1, 9002: FOOT, 9003: SURVEY_FOOT, 9036: 1000 },
  ...{ 9101: DEGREES_PER_RADIAN, 9102: 1, 9104: 1 / 3600, 9105: 0.9, 9122: 1 },
};
const IN_DEGREES = [4167, 4258, 4267, 4269, 4283, 4326, 4490, 4612, 4617, 4674, 4979, 6318, 6668, 7844];
/** National and polar grids. */
const IN_METRES = [2056, 2154, 2180, 2193, 3006, 3031, 3035, 3067, 3413, 3794, 5070, 21781, 27700, 28992];
/** The first and last UTM zone of WGS 84 (north and south), ETRS89, NAD27, NAD83, NAD83(2011), GDA94 and GDA2020. */
const ZONES = [
  [32601, 32660],
  [32701, 32760],
  [25828, 25837],
  [26701, 26722],
  [26901, 26923],
  [6330, 6348],
  [28348, 28358],
  [7846, 7859],
];
const WEB_MERCATOR = 3857;
const HEIGHTS_IN_METRES = [3855, 5701, 5703, 5709, 5711, 5714, 5720, 5728, 5773, 5783, 6647, 7837];

function ofHorizontalCode(code: number): Stated {
  if (IN_DEGREES.includes(code)) return { geographic: true, horizontal: 1 };
  const mercator = code === WEB_MERCATOR;
  const isZone = ZONES.some(([first, last]) => code >= first && code <= last);
  return mercator || isZone || IN_METRES.includes(code) ? { geographic: false, horizontal: 1, mercator } : {};
}

function ofVerticalCode(code: number): Stated {
  if (!code) return {};
  if (code === 5715) return { height: 1, depth: true };
  if (code === 5702 || code === 6360) return { height: SURVEY_FOOT };
  return { height: code === 8228 ? FOOT : HEIGHTS_IN_METRES.includes(code) ? 1 : null };
}

interface Node {
  keyword: string;
  values: string[];
  children: Node[];
}

/** Every node of a WKT, each before its children. */
function nodesOf(wkt: string): Node[] {
  const [all, open]: Node[][] = [[], []];
  for (const [token, word, bracket] of wkt.matchAll(/"[^"]*"|([\w.+-]+)\s*([[(])?|[\])]/g)) {
    if (bracket) {
      const node = { keyword: word.toUpperCase(), values: [], children: [] };
      open.at(-1)?.children.push(node);
      all.push(node);
      open.push(node);
    } else if (token === "]" || token === ")") open.pop();
    else open.at(-1)?.values.push((word ?? token).toUpperCase());
  }
  return all;
}

function positive(value: unknown): number | undefined {
  return Number(value) > 0 && Number(value) < Infinity ? Number(value) : undefined;
}

function ofWkt(wkt: string): Stated {
  const nodes = nodesOf(wkt);
  const find = (pattern: RegExp, among = nodes) => among.find(({ keyword }) => pattern.test(keyword));
  const axes = (node?: Node) => node?.children.filter(({ keyword }) => keyword === "AXIS") ?? [];
  const ownUnit = (node?: Node) => positive(find(/^(LENGTH|ANGLE)?UNIT$/, node?.children ?? [])?.values[1]);
  const unit = (node?: Node) => ownUnit(node) ?? ownUnit(axes(node)[0]);

  const plane = find(/^(PROJ(ECTED)?|GEOG(RAPHIC)?|GEOD(ETIC)?|LOCAL_|ENG(INEERING)?)CR?S$/);
  const vertical = find(/^VERT(ICAL|_)?CR?S$/);
  const geographic = plane?.keyword.startsWith("GEO");
  const size = unit(plane);
  const [, axis, flattening] = find(/^(SPHEROID|ELLIPSOID)$/)?.values ?? [];
  const pointsDown = ({ values: [name, value] }: Node) =>
    value === "DOWN" || (name === '"DIRECTION"' && Number(value) < 0);
  return {
    geographic,
    horizontal: size && geographic ? Number((size * DEGREES_PER_RADIAN).toPrecision(10)) : size,
    height: vertical ? (unit(vertical) ?? null) : ownUnit(axes(plane)[2]),
    depth: (vertical ?? plane)?.children.some(pointsDown),
    mercator: !geographic && /Pseudo.Mercator|Web.Mercator|Mercator_Auxiliary_Sphere/i.test(wkt),
    ellipsoid: positive(axis) ? [Number(axis), positive(flattening) ?? 0] : undefined,
  };
}

/** The numbers are those of GeoTIFF's keys. */
function ofKeys(text: string): Stated {
  const entry = (id: number) => new RegExp(`;${id}=[ad]?([^;]*)`).exec(text)?.[1];
  const key = (id: number) => positive(entry(id)) ?? 0;
  const cited = ofWkt(entry(3073)?.split("ESRI PE String = ")[1] ?? "");
  const geographic =
    key(1024) === 2 || (key(1024) !== 1 && (cited.geographic ?? (!key(3072) && key(2048) > 0)));
  const [code, unit, size] = (geographic ? [2048, 2054, 2055] : [3072, 3076, 3077]).map(key);
  const [named, vertical] = [{ ...cited, ...ofHorizontalCode(code) }, ofVerticalCode(key(4096))];
  const ownSize = positive(size * (geographic ? DEGREES_PER_RADIAN : 1));
  const [axis, minor] = [key(2057), key(2058)];
  return {
    ...named,
    ...vertical,
    geographic,
    horizontal: unit ? (UNITS[unit] ?? ownSize) : named.horizontal,
    ...(key(4099) && { height: UNITS[key(4099)] ?? null }),
    ...(axis && { ellipsoid: [axis, key(2059) || (minor && minor < axis ? axis / (axis - minor) : 0)] }),
  };
}

function stated(crs: string): Stated {
  const codes = /^EPSG:(\d+)(?:\+(\d+))?$/i.exec(crs);
  if (codes) return { ...ofHorizontalCode(Number(codes[1])), ...ofVerticalCode(Number(codes[2])) };
  return crs.startsWith("GEOKEYS:") ? ofKeys(crs) : ofWkt(crs);
}

/** What the header says, under what the caller knows, with guesses for the rest. */
export function unitsOf(header: Header, known: Partial<Omit<Units, "assumed">> = {}): Units {
  const crs = header.crs?.trim() ?? "";
  const said = { ...stated(crs), ...known };
  if (header.heightUnit) said.height ??= header.heightUnit;
  const mayBeDegrees = () => corners(header).every(([x, y]) => Math.abs(x) <= 361 && Math.abs(y) <= 91);
  const geographic = said.geographic ?? (!said.horizontal && /^EPSG:/i.test(crs) && mayBeDegrees());
  const horizontal = said.horizontal ?? (geographic ? 1 : undefined);
  const height = said.height === undefined ? (geographic ? 1 : horizontal) : (said.height ?? undefined);
  const assumed: Units["assumed"] = [];
  if (horizontal && !said.horizontal) assumed.push("horizontal");
  if (height && !said.height) assumed.push("height");
  const { depth = false, mercator = false, ellipsoid = WGS84 } = said;
  return { geographic, horizontal, height, depth, mercator, ellipsoid, assumed };
}
