import { Point } from '../model';

const EARTH_RADIUS = { km: 6371, mi: 3959 };
const RADIANS = Math.PI / 180;

/** The map's size, in the units of its drawing. */
export const MAP = { width: 400, height: 300 };

export type Area = Record<'west' | 'south' | 'east' | 'north', number>;

/** The distance as the crow flies. */
export function distance(from: Point, to: Point, unit: 'km' | 'mi'): number {
  const [a, b] = [from.latitude * RADIANS, to.latitude * RADIANS];
  const across = (to.longitude - from.longitude) * RADIANS;
  const cosine = Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(across);
  return EARTH_RADIUS[unit] * Math.acos(Math.min(cosine, 1));
}

/** An area of the map's shape with room around the points; with none, the world. */
export function areaAround(points: Point[]): Area {
  if (points.length === 0) return { west: -170, south: -90, east: 190, north: 110 };
  const x = extent(points.map((point) => point.longitude));
  const y = extent(points.map((point) => point.latitude));
  // A degree of longitude is shorter away from the equator.
  const ratio = MAP.width / MAP.height / Math.cos(y.middle * RADIANS);
  const reach = 1.4 * Math.max(y.reach, x.reach / ratio, 3);
  return {
    west: x.middle - reach * ratio,
    south: y.middle - reach,
    east: x.middle + reach * ratio,
    north: y.middle + reach,
  };
}

export function project(
  point: Point,
  { west, south, east, north }: Area,
): { x: number; y: number } {
  return {
    x: (MAP.width * (point.longitude - west)) / (east - west),
    y: (MAP.height * (north - point.latitude)) / (north - south),
  };
}

function extent(values: number[]): { middle: number; reach: number } {
  const [min, max] = [Math.min(...values), Math.max(...values)];
  return { middle: (min + max) / 2, reach: (max - min) / 2 };
}
