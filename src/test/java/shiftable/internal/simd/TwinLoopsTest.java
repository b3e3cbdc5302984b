package shiftable.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.internal.simd.BackEnd.Use;

/** Each vector loop gives the bits of its twin, at awkward lengths and offsets. */
class TwinLoopsTest {
  private static final int ROOM = 4096;
  private static BackEnd cold;

  @BeforeAll
  static void needsTheVectorBackEnd() throws ReflectiveOperationException {
    assumeTrue(BackEnd.current().isVector(), "This Java has no vector back end.");
    cold = BackEnd.current().getClass().getConstructor().newInstance();
  }

  private static <L> L compiled(LongFunction<L> loops, Use use) {
    // On a busy machine the compiler may need more than one attempt.
    for (int attempt = 0; attempt < 6; attempt++) {
      BackEnd.current().isFast(use, 1L << 50);
    }
    return loops.apply(0);
  }

  /** Runs the same work, on the same seeded rows, through the twin and the vector loops. */
  private static <L> void assertTwins(
      Use use, BiFunction<BackEnd, Long, L> ask, int seed, BiFunction<L, float[][], Object> work) {
    L twin = ask.apply(cold, 0L);
    L vector = compiled(pixels -> ask.apply(BackEnd.current(), pixels), use);
    assertThat(vector.getClass()).isNotEqualTo(twin.getClass());
    assertThat(work.apply(vector, rows(seed))).isEqualTo(work.apply(twin, rows(seed)));
  }

  private static float[][] rows(int seed) {
    Random random = new Random(seed);
    float[][] rows = new float[8][ROOM];
    for (float[] row : rows) {
      for (int i = 0; i < ROOM; i++) {
        row[i] = 6 * random.nextFloat();
      }
    }
    return rows;
  }

  private static Object[] heads(int n, float[]... rows) {
    return Arrays.stream(rows).map(row -> Arrays.copyOf(row, n)).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7, 8, 15, 17, 33, 100})
  void conversionsTouchTheSameValuesAlike(int n) {
    for (int mask : new int[] {-1, 0xff}) {
      assertTwins(
          Use.BYTES,
          (end, pixels) -> end.pixels(Use.BYTES, pixels),
          n,
          (loops, a) -> {
            byte[] bytes = new byte[n + 9];
            new Random(n).nextBytes(bytes);
            int[] ends = {999, -999};
            loops.widen(bytes, mask, 2, n + 2, a[0], 3, ends);
            loops.narrow(a[0], awkward(a[1]), 5, n, mask < 0 ? -100 : 3, 120, bytes, 1);
            return new Object[] {a, ends, bytes};
          });
      assertTwins(
          Use.SHORTS,
          (end, pixels) -> end.pixels(Use.SHORTS, pixels),
          n,
          (loops, a) -> {
            short[] shorts = new short[n + 9];
            for (int i = 0; i < shorts.length; i++) {
              shorts[i] = (short) Float.floatToRawIntBits(a[2][i] / 7);
            }
            int[] ends = {99_999, -99_999};
            loops.widen(shorts, mask < 0 ? -1 : 0xffff, 2, n + 2, a[0], 3, ends);
            loops.narrow(
                a[0],
                awkward(a[1]),
                5,
                n,
                mask < 0 ? -32768 : 0,
                mask < 0 ? 32767 : 65535,
                shorts,
                1);
            return new Object[] {a, ends, shorts};
          });
    }
    assertTwins(
        Use.FLOATS,
        (end, pixels) -> end.pixels(Use.FLOATS, pixels),
        n,
        (loops, a) -> {
          loops.narrow(a[0], awkward(a[1]), 5, n, 1f, 7f, a[2], 1);
          loops.rescale(a[0], 3, n, 0.3f, 1.7f, a[3], 2);
          return new Object[] {a, loops.extremes(a[1], 3, 3 + n)};
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 16, 37})
  void theGridsLoopsGiveTheSameBits(int n) {
    assertTwins(
        Use.GRID,
        BackEnd::grid,
        n,
        (loops, a) -> {
          int[] codes = new int[n];
          a[0][3] = Float.NaN;
          loops.locate(a[0], 2, n, 0.5f, 9.7f, 45, codes);
          int[] nodes = IntStream.range(0, n).map(x -> x / 3 * 23).toArray();
          GridLoops.Layout layout = new GridLoops.Layout(nodes, a[1], 23, a[2], 3);
          int[] order = IntStream.range(0, n).map(x -> n - 1 - x).toArray();
          loops.splat(layout, order, codes, a[1], 5, a[3], 7);
          loops.read(layout, 0, n, codes, a[3], 7, a[4]);
          loops.fold(a[4], n, a[5], a[6]);
          Object[] folded = heads(GridLoops.FOLDED * n, a[5], a[6]);
          int[] runs = {16, 48, 96, 96 + 16 * n};
          float[][] four = {a[1], a[2], a[3], a[4]};
          loops.spread(a[7], 3, 1000, a[0], 8, four, runs);
          loops.gather(a[7], 3, 1000, a[0], 12, four, runs);
          loops.combine(a[5], new float[] {0.3f, 1.1f, 0.7f}, four, 5, runs);
          float[] kernel = new float[2 * GridLoops.MARGIN + 21];
          System.arraycopy(a[0], 9, kernel, GridLoops.MARGIN, 21);
          loops.convolve(a[1], 50, 53 + 2 * n, kernel, 31, 40 + 3 * n, a[6]);
          return new Object[] {
            codes,
            four,
            heads(40 + 3 * n, a[6]),
            a[7],
            folded,
            Arrays.copyOfRange(a[5], 96, runs[3])
          };
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void theLoopsForWideColourAgree(int planes) {
    assertTwins(
        Use.WIDE_COLOUR,
        BackEnd::colour,
        planes,
        (loops, a) -> {
          ColourLoops.Footprint pixel = new ColourLoops.Footprint();
          pixel.alongRow = a[0];
          pixel.column = 5;
          System.arraycopy(a[1], 0, pixel.acrossRows, 0, ColourLoops.SQUARE);
          System.arraycopy(a[1], 20, pixel.weights, 0, 12);
          System.arraycopy(a[1], 40, pixel.slopes, 0, 12);
          Arrays.setAll(pixel.lines, line -> 5 * line);
          pixel.planes = planes;
          pixel.pitch = 48;
          pixel.offset = 12;
          loops.spread(pixel, 0.3f, a[2]);
          loops.read(pixel, a[2], a[3]);
          loops.convolve(a[4], 3, Arrays.copyOf(a[1], 9), a[5], 7, 32 * planes);
          int[] offsets = {0, -7, 40, 1, 33};
          float[] biases = new float[10];
          for (int k = 0; k < biases.length; k++) {
            biases[k] = QuickWeight.COUNTING + 512 - QuickWeight.TOP + a[1][k];
          }
          a[0][145] = 0x1p60f;
          loops.addWindows(a, 100, 40, offsets, biases, 1, 5, a[7]);
          int[] places = {600, 0, 200, 400};
          loops.mix(a[4], 3, 130, Arrays.copyOf(a[1], 28), a[6], places, 32 * planes);
          return a;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 17, 64, 100})
  void theWienerFiltersLoopsAgree(int n) {
    assertTwins(
        Use.WIENER,
        BackEnd::wiener,
        n,
        (loops, a) -> {
          loops.rotate(a[0], a[1], 0.6f, 0.8f, 0.8f, -0.6f, n);
          loops.energy(a[0], 0.3f, a[1], 1e9f, a[2], 0.7f, a[3], n);
          loops.weigh(a[7], a[6], 0.3f, n);
          loops.addEnergy(a[1], 0.3f, a[2], n);
          loops.sum(a[2], a[4], a[5], 0.1f, a[4], n);
          int[] lanes = new Random(n).ints(ROOM, -1 << 24, 1 << 24).toArray();
          loops.losses(a[1], 1.7f, a[3], a[4], new int[] {30, -9, 70}, 12345, lanes, 0.5f, a[5], n);
          loops.losses(a[1], 1.7f, a[3], a[4], new int[] {64, 200, 70}, 0, lanes, 0, a[6], n);
          loops.shrink(a[0], a[5], a[1], a[6], 0.9f, a[7], n);
          return heads(n, a);
        });
    assertTwins(
        Use.WIENER,
        BackEnd::wiener,
        n,
        (loops, a) -> {
          int[][] offers = new int[WienerLoops.OFFERS][ROOM];
          int[][] best = new int[5][ROOM];
          Arrays.stream(best).forEach(keys -> Arrays.fill(keys, Integer.MAX_VALUE));
          for (int candidate = 0; candidate < 40; candidate++) {
            int[] starts = new Random(candidate % 30).ints(5, 0, 999).toArray();
            Arrays.fill(a[2], 0);
            loops.addDistances(a[0], new int[] {0, 1, 7, 300, 41}, a[1], starts, 1, a[2], n + 8);
            loops.keys(a[2], 7, candidate, offers[candidate % offers.length], n);
            if ((candidate + 1) % offers.length == 0) {
              loops.keepBest(offers, best, n);
            }
          }
          return Arrays.stream(best).map(keys -> Arrays.copyOf(keys, n)).toArray();
        });
  }

  /** Changes that land exactly between two integers, and ones far out of range. */
  private static float[] awkward(float[] changes) {
    float[] special = {0.5f, -0.5f, 1.5f, 0.49999997f, 1e6f, -1e6f, 3e9f, -3e9f, 3e38f, -3e38f};
    for (int i = 0; i < changes.length; i += 3) {
      changes[i] = special[i / 3 % special.length];
    }
    return changes;
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY})
  void aValueThatIsNotFiniteShowsInTheExtremes(float odd) {
    PixelLoops loops = compiled(pixels -> BackEnd.current().pixels(Use.FLOATS, pixels), Use.FLOATS);
    for (int place = 2; place < 39; place++) {
      float[] values = rows(1)[0];
      values[place] =
          place % 2 == 0 ? odd : Float.intBitsToFloat(Float.floatToRawIntBits(odd) ^ 1 << 31);
      float[] ends = loops.extremes(values, 2, 39);
      assertThat(Float.isFinite(ends[0]) && Float.isFinite(ends[1])).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 16, 33, 100})
  void blursAgree(int n) {
    assertTwins(
        Use.BLUR,
        BackEnd::blur,
        n,
        (loops, a) -> {
          loops.combine(a[7], Arrays.copyOf(a[6], 1 + n % 6), a, 0, n);
          loops.convolve(a[5], Arrays.copyOf(a[6], 1 + n % 5), n, a[4], a);
          float[][] b = rows(n + 1);
          loops.spread(b[1], b[2], 5, b[3], b[4], b[5], b[6], n);
          return new Object[] {heads(n, a[7], a[5]), heads(n, b)};
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 16, 33, 100})
  void pairsAgree(int n) {
    assertTwins(
        Use.PAIRS,
        BackEnd::pairs,
        n,
        (loops, a) -> {
          loops.exchange(a[0], a[1], a[2], a[3], a[4], a[5], a[6], n);
          loops.exchange(a[1], a[0], a[2], a[3], a[4], n);
          loops.slideSquares(a[0], a[1], a[2], a[3], a[4], Float.POSITIVE_INFINITY, a[5], n);
          loops.patchWeights(a[0], a[1], 0.1f, 0.7f, a[2], 0.3f, a[6], n);
          loops.addSides(a[0], a[1], 3, a[7], n, new float[2][ROOM]);
          return new Object[] {
            heads(n, a[3], a[4], a[5], a[6]), Arrays.copyOfRange(a[7], 3, n - 3)
          };
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 30})
  void patchesAgree(int places) {
    assertTwins(
        Use.PATCHES,
        BackEnd::patches,
        places,
        (loops, a) -> {
          int step = PatchLoops.STEP;
          a[0][5] = 0;
          loops.slide(a[0], 2003, 3, 2500, 19, -2 * step, 35, places * step);
          loops.exchange(a[0], 35, places % 4 + 1, 3, 1.2f, 0.03f, 0.9f, 2003, step, places * step);
          return a;
        });
  }

  private static TapList taps(float[] exponents) {
    float[] weights = new float[7];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = (float) Math.pow(2, -exponents[k]);
    }
    return new TapList(
        new int[] {-9, 1, -1, 40, 9, -33, 2},
        weights,
        Arrays.copyOf(exponents, 7),
        new int[] {2, 2, 5, 7});
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 16, 33, 100})
  void windowsAgree(int n) {
    assertTwins(
        Use.QUICK_WINDOW,
        (end, pixels) -> end.window(Use.QUICK_WINDOW, pixels),
        n,
        (loops, a) -> {
          a[0][50] = WindowLoops.NARROW_SPAN;
          loops.quickNarrow(a[0], 41, n, taps(a[1]), 3, a[2], 0);
          a[0][42] = 0x1p60f;
          loops.quick(a[0], 0.7f, 41, n, taps(a[1]), 3, a[3], 5);
          return new Object[] {heads(n, a[2]), heads(n + 5, a[3])};
        });
    for (RangeShape shape : RangeShape.values()) {
      assertTwins(
          Use.PRECISE_WINDOW,
          (end, pixels) -> end.window(Use.PRECISE_WINDOW, pixels),
          n,
          (loops, a) -> {
            a[0][42] = 0x1p60f;
            loops.precise(shape, a[0], 0.4f, a[4], 41, n, taps(a[1]), 3, a[2]);
            return heads(n, a[2]);
          });
    }
    assertTwins(
        Use.COLOUR_WINDOW,
        (end, pixels) -> end.window(Use.COLOUR_WINDOW, pixels),
        n,
        (loops, a) -> {
          loops.quickColour(a, 43, n, taps(a[3]), 3, new float[][] {a[4], a[5], a[6]});
          return heads(n, a);
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 1.1, 2.7, 4.4})
  void aSingleTapWeighsWhatTheLoopsPromise(double t) {
    float[] values = new float[ROOM];
    values[1] = (float) t;
    float[] out = new float[ROOM];
    TapList tap =
        new TapList(
            new int[] {1}, new float[] {0.42044821f}, new float[] {1.25f}, new int[] {0, 0, 1, 1});
    double weight = Math.pow(2, -t * t - 1.25);
    compiled(pixels -> BackEnd.current().window(Use.QUICK_WINDOW, pixels), Use.QUICK_WINDOW)
        .quick(values, 1, 0, 1, tap, 1, out, 0);
    assertThat((double) out[0]).isCloseTo(t * weight / (1 + weight), within(0.04 * t * weight));
    double[] kernels = {
      Math.pow(2, -t * t), Math.pow(2, -t), 1 / (1 + t * t), Math.pow(Math.max(0, 1 - t * t), 2)
    };
    WindowLoops loops =
        compiled(
            pixels -> BackEnd.current().window(Use.PRECISE_WINDOW, pixels), Use.PRECISE_WINDOW);
    for (RangeShape shape : RangeShape.values()) {
      double w = kernels[shape.ordinal()] * Math.pow(2, -1.25);
      loops.precise(shape, values, 1, values, 0, 1, tap, 1, out);
      assertThat((double) out[0]).isCloseTo(t * w / (1 + w), within(1.1e-4 * t * w));
    }
  }

  /**
   * The loops' layouts depend on their width, so each is given equal columns and shows the last.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7})
  void seriesAgree(int step) {
    assertTwins(
        Use.SERIES,
        BackEnd::series,
        step,
        (loops, a) -> {
          int lanes = loops.lanes();
          float[][] wide = new float[2][ROOM];
          for (int i = 0; i < ROOM; i++) {
            wide[0][i] = i / lanes == 1 ? Float.NaN : a[0][i / lanes];
            wide[1][i] = a[1][i / lanes];
          }
          int rows = 2 * step;
          float[][] b = new float[6][ROOM];
          loops.phases(wide[0], 0, lanes, rows, 3, 0.5f, b[0], b[1]);
          loops.start(b[0], b[1], -1, wide[1], lanes, 2 * lanes, rows, b[2]);
          loops.descend(b[2], rows, step, a[2], step, b[3], 0, lanes, 8 * lanes);
          float[] coefficients = Arrays.copyOf(a[3], 2 * step);
          loops.recombine(
              b[0], b[1], 2 * lanes, 0, a[4], 16 - lanes, 21, a[2], coefficients, b[4], b[5]);
          loops.addShifted(a[5], 4, a[2], 1, a[6], 10 * step);
          float[][] lastLane = new float[b.length][100];
          for (int k = 0; k < b.length * 100; k++) {
            lastLane[k / 100][k % 100] = b[k / 100][(k % 100 + 1) * lanes - 1];
          }
          return new Object[] {lastLane, heads(10 * step, a[6])};
        });
  }
}
