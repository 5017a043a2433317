export function sumOfLanes(vector: v128): f32 {
  const low = f32x4.extract_lane(vector, 0) + f32x4.extract_lane(vector, 1);
  return low + (f32x4.extract_lane(vector, 2) + f32x4.extract_lane(vector, 3));
}

export function addProduct(total: v128, a: v128, b: v128): v128 {
  return f32x4.add(total, f32x4.mul(a, b));
}

export function subtractProduct(total: v128, a: v128, b: v128): v128 {
  return f32x4.sub(total, f32x4.mul(a, b));
}
