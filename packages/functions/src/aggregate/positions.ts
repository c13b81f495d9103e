import { type Float64Vector, float64Vector, newDoubles, type Vector } from '@tidemark/columnar';

/** The places in arrival order of `length` rows in a run. */
export function positionsFrom(position: number, length: number): Float64Vector {
  const values = newDoubles(length);
  for (let row = 0; row < length; row++) values[row] = position + row;
  return float64Vector(values);
}

export function movedPositions(positions: Vector, by: number): Float64Vector {
  const { values, length } = positions as Float64Vector;
  const moved = newDoubles(length);
  for (let row = 0; row < length; row++) moved[row] = values[row] + by;
  return float64Vector(moved);
}
