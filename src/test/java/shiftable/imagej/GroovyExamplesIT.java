package shiftable.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shiftable.BilateralFilter;
import shiftable.NoiseLevel;
import shiftable.testing.Images;

/** The Groovy examples on the packaged jar. A prelude stands in for Fiji's {@code #@} lines. */
class GroovyExamplesIT {
  @TempDir Path temp;
  private final Img<FloatType> image = Images.noise(5, 20, 16);
  private String printed = "";

  @Test
  void theApiExampleFiltersAnImg() throws Exception {
    assertThat(run("filter-img.groovy", "spatial = 2d"))
        .isEqualTo(filtered(BilateralFilter.of(2, 2.5 * NoiseLevel.of(image))));
  }

  @Test
  void theCommandExampleEstimatesTheRange() throws Exception {
    String prelude =
        "order = 'XY'; type = org.scijava.command.CommandService;"
            + "commands = new org.scijava.Context(type).service(type)";
    double[] result = run("run-command.groovy", prelude);
    double range = Double.parseDouble(printed.replaceFirst("(?s).*range=(\\S+).*", "$1"));
    assertThat(result).isEqualTo(filtered(BilateralFilter.of(3, range)));
  }

  private double[] filtered(BilateralFilter filter) {
    Img<FloatType> result = image.copy();
    filter.apply(image, result);
    return Images.values(result);
  }

  private double[] run(String example, String prelude) throws Exception {
    String script =
        ("image = net.imglib2.img.array.ArrayImgs.floats(" + Arrays.toString(Images.values(image)))
            + (" as float[], 20, 16); " + prelude + "\n")
            + Packaged.text(Paths.get("scripts/examples", example)).replaceAll("(?m)^#@.*", "")
            + "println '=>' + result.collect { it.realDouble }.join(' '); System.exit(0)";
    Path file = Files.write(temp.resolve("example.groovy"), script.getBytes(UTF_8));
    String classPath =
        Arrays.stream(Packaged.fijiJars("8.0.0"))
            .map(jar -> jar + File.pathSeparator)
            .collect(joining("", "", Packaged.target("hosts/groovy.jar").toString()));
    printed = Packaged.java("-cp", classPath, "groovy.ui.GroovyMain", file.toString());
    return Arrays.stream(printed.split("=>")[1].trim().split(" "))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
