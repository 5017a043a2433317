import { addProduct, subtractProduct, sumOfLanes } from './lanes';

const LANES = 4;

export function harmonicOffset(
  centre: usize,
  radiansPerSample: f32,
  reach: i32,
  harmonicCount: i32,
  limit: f32,
): f32 {
  let weightedOffsets = f32x4.splat(0);
  let weights = f32x4.splat(0);
  for (let first = 1; first <= harmonicCount; first += LANES) {
    const numbers = f32x4.add(f32x4.splat(f32(first)), f32x4(0, 1, 2, 3));
    const radians = f32x4.mul(numbers, f32x4.splat(radiansPerSample));
    measureFour(centre, radians, reach);
    const share = f32x4.div(offsetRadians, radians);
    const offset = f32x4.pmin(f32x4.splat(limit), f32x4.pmax(f32x4.splat(-limit), share));
    const isWanted = f32x4.le(numbers, f32x4.splat(f32(harmonicCount)));
    // The root of the amplitude: a harmonic on a moving formant is strong, yet its phase is not the source's.
    const weight = v128.and(isWanted, f32x4.sqrt(f32x4.sqrt(power)));
    weightedOffsets = addProduct(weightedOffsets, weight, offset);
    weights = f32x4.add(weights, weight);
  }
  return sumOfLanes(weightedOffsets) / sumOfLanes(weights);
}

/** The results of `measureFour`. */
let power = f32x4.splat(0);
let offsetRadians = f32x4.splat(0);

/** The spectrum at four frequencies, under a Hann window and under its derivative. Their ratio gives the offset. */
function measureFour(centre: usize, radians: v128, reach: i32): void {
  const turnCosine = cosines(radians);
  const turnSine = cosines(f32x4.sub(radians, f32x4.splat(Mathf.PI / 2)));
  const windowRadians = Mathf.PI / f32(reach);
  const windowTurnCosine = Mathf.cos(windowRadians);
  const windowTurnSine = Mathf.sin(windowRadians);
  let cosine = turnCosine;
  let sine = turnSine;
  let windowCosine = windowTurnCosine;
  let windowSine = windowTurnSine;
  let real = f32x4.splat(2 * load<f32>(centre));
  let imaginary = f32x4.splat(0);
  let slopeReal = f32x4.splat(0);
  let slopeImaginary = f32x4.splat(0);
  // The window is even and its derivative odd, so the samples on both sides are taken together.
  for (let i = 1; i < reach; i++) {
    const after = load<f32>(centre + 4 * i);
    const before = load<f32>(centre - 4 * i);
    real = addProduct(real, cosine, f32x4.splat((1 + windowCosine) * (after + before)));
    imaginary = subtractProduct(imaginary, sine, f32x4.splat((1 + windowCosine) * (after - before)));
    slopeReal = subtractProduct(slopeReal, cosine, f32x4.splat(windowSine * (after - before)));
    slopeImaginary = addProduct(slopeImaginary, sine, f32x4.splat(windowSine * (after + before)));
    const nextCosine = subtractProduct(f32x4.mul(cosine, turnCosine), sine, turnSine);
    sine = addProduct(f32x4.mul(sine, turnCosine), cosine, turnSine);
    cosine = nextCosine;
    const nextWindowCosine = windowCosine * windowTurnCosine - windowSine * windowTurnSine;
    windowSine = windowSine * windowTurnCosine + windowCosine * windowTurnSine;
    windowCosine = nextWindowCosine;
  }
  power = addProduct(addProduct(f32x4.splat(f32.MIN_NORMAL_VALUE), real, real), imaginary, imaginary);
  const cross = subtractProduct(f32x4.mul(slopeReal, imaginary), slopeImaginary, real);
  offsetRadians = f32x4.mul(f32x4.splat(windowRadians), f32x4.div(cross, power));
}

function cosines(radians: v128): v128 {
  return f32x4(
    Mathf.cos(f32x4.extract_lane(radians, 0)),
    Mathf.cos(f32x4.extract_lane(radians, 1)),
    Mathf.cos(f32x4.extract_lane(radians, 2)),
    Mathf.cos(f32x4.extract_lane(radians, 3)),
  );
}
