package shiftable.command;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;
import shiftable.AutoTunedBilateralFilter;
import shiftable.BilateralFilter;
import shiftable.CoarseNonLocalMeans;
import shiftable.Denoiser;
import shiftable.Filter;
import shiftable.LocalRange;
import shiftable.NoiseLevel;
import shiftable.NonLocalMeans;
import shiftable.SpatialFilter;
import shiftable.testing.Noisy;

/** The index of Ops, and the methods that it names. The Ops engine is not on Maven Central. */
class OpsTest {
  private static final Img<FloatType> IMAGE = Noisy.gaussian(Noisy.scene(32, 24), 10);
  private static final Map<String, Map<?, ?>> INDEX = new TreeMap<>();

  @BeforeAll
  static void readIndex() throws IOException {
    try (InputStream file = OpsTest.class.getResourceAsStream("/ops.yaml")) {
      for (Map<String, Map<?, ?>> entry : new Yaml().<List<Map<String, Map<?, ?>>>>load(file)) {
        Map<?, ?> op = entry.get("op");
        INDEX.put((String) ((List<?>) op.get("names")).get(0), op);
      }
    }
  }

  @Test
  void theIndexSaysWhatEachOpTakesAndWhatMayBeLeftOut() {
    assertThat(INDEX.keySet().stream().map(OpsTest::signature).collect(toList()))
        .containsExactly(
            "shiftable.autoBilateral(image, result: CONTAINER)",
            "shiftable.bilateral(image, spatial, range, result: CONTAINER)",
            "shiftable.coarseNlm(image, search, strength?, result: CONTAINER)",
            "shiftable.denoise(image, amount?, result: CONTAINER)",
            "shiftable.localRange(image, radius, output: OUTPUT)",
            "shiftable.nlm(image, strength?, result: CONTAINER)",
            "shiftable.noise(image, output: OUTPUT)",
            "shiftable.spatial(image, spatial, result: CONTAINER)");
  }

  private static String signature(String name) {
    return ((List<?>) INDEX.get(name).get("parameters"))
        .stream()
            .map(parameter -> (Map<?, ?>) parameter)
            .map(
                parameter ->
                    parameter.get("name")
                        + (Boolean.TRUE.equals(parameter.get("nullable")) ? "?" : "")
                        + (": " + parameter.get("parameter type")).replace(": INPUT", ""))
            .collect(joining(", ", name + "(", ")"));
  }

  @Test
  void eachOpGivesWhatTheApiGives() throws Exception {
    assertComputes(BilateralFilter.of(3, 20), "bilateral", 3.0, 20.0);
    assertComputes(SpatialFilter.gaussian(3), "spatial", 3.0);
    assertComputes(Denoiser.create(), "denoise", (Object) null);
    assertComputes(Denoiser.create().withAmount(2), "denoise", 2.0);
    assertComputes(NonLocalMeans.of(12), "nlm", 12.0);
    assertComputes(NonLocalMeans.auto(), "nlm", (Object) null);
    assertComputes(CoarseNonLocalMeans.of(4, 30), "coarseNlm", 4, 30.0);
    assertComputes(CoarseNonLocalMeans.of(4), "coarseNlm", 4, null);
    assertComputes(AutoTunedBilateralFilter.create(), "autoBilateral");
    assertThat(call("noise", IMAGE)).isEqualTo(NoiseLevel.of(IMAGE));
    assertThat(call("localRange", IMAGE, 2)).isEqualTo(LocalRange.of(IMAGE, 2));
  }

  private static void assertComputes(Filter expected, String name, Object... settings)
      throws Exception {
    Img<DoubleType> result = ArrayImgs.doubles(IMAGE.dimensionsAsLongArray());
    List<Object> arguments = new ArrayList<>(Arrays.asList(settings));
    arguments.add(0, IMAGE);
    arguments.add(result);
    call(name, arguments.toArray());
    assertThat(values(result)).as(name).isEqualTo(filtered(expected, IMAGE));
  }

  /** Finds the method as the engine does, from a source such as javaMethod:/a.B.c(d.E,f.G). */
  private static Object call(String name, Object... arguments) throws Exception {
    String source = (String) INDEX.get("shiftable." + name).get("source");
    String[] parts = URLDecoder.decode(source, "UTF-8").split("javaMethod:/|[(,)]");
    Class<?>[] types = new Class<?>[parts.length - 2];
    for (int i = 0; i < types.length; i++) {
      types[i] = Class.forName(parts[i + 2]);
    }
    int dot = parts[1].lastIndexOf('.');
    return Class.forName(parts[1].substring(0, dot))
        .getMethod(parts[1].substring(dot + 1), types)
        .invoke(null, arguments);
  }
}
