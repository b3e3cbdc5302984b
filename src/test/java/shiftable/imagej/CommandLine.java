package shiftable.imagej;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The packaged command line, given a macro's options: what the plugin's results must equal. */
final class CommandLine {
  private CommandLine() {}

  /** What it prints. */
  static String run(String name, String options, Path... files)
      throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(Arrays.asList("-jar", Packaged.ALL_JAR.toString(), name));
    Arrays.stream(files).forEach(file -> arguments.add(file.toString()));
    for (String option : options.split(" ")) {
      if (!option.isEmpty() && !option.equals("stack")) {
        arguments.add("--" + option);
      }
    }
    return Packaged.java(arguments.toArray(new String[0]));
  }

  static ImagePlus filtered(String name, String options, Path input, Path folder)
      throws IOException, InterruptedException {
    Path output = Files.createTempDirectory(folder, "out").resolve("result.tif");
    run(name, options, input, output);
    return IJ.openImage(output.toString());
  }
}
