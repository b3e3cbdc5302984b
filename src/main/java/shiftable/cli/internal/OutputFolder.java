package shiftable.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import shiftable.cli.internal.io.Format;
import shiftable.cli.internal.io.image.FileProblem;
import shiftable.cli.internal.io.image.Folders;
import shiftable.cli.internal.io.image.PartialFile;

/** The folder that takes the results of a batch or a series. */
final class OutputFolder {
  private OutputFolder() {}

  /** Creates the folder if need be, and checks that results may go there. */
  static void prepare(CliRequest request, Path input, Path output) {
    if (Files.exists(output) && !Files.isDirectory(output)) {
      throw new FileProblem(output, "is a file, but the results of a folder need a folder");
    }
    if (Format.isZarr(output) || (Files.notExists(output) && Format.ofName(output) != null)) {
      throw new FileProblem(
          output,
          "names one image, but the results of a folder need a folder; only --series makes one Zarr store of a folder");
    }
    try {
      Files.createDirectories(output);
      boolean isRead = Files.isSameFile(input, output);
      for (Location image : request.images.values()) {
        isRead |= Files.isSameFile(image.path(), output);
      }
      if (isRead) {
        throw new FileProblem(output, "is also an input; results need a folder of their own");
      }
    } catch (IOException e) {
      throw new FileProblem(output, "create the folder", e);
    }
    if (!Files.isWritable(output)) {
      throw new FileProblem(output, "cannot write: permission denied");
    }
  }

  /** Creates a subfolder. */
  static void create(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new FileProblem(folder, "create the folder", e);
    }
  }

  /** Refuses a tree of results that would reach into the tree of inputs. */
  static void checkSparesInputs(List<Path> inputs, List<Path> targets) {
    Set<Path> read = new HashSet<>();
    for (Path folder : byFolder(inputs).keySet()) {
      read.add(Folders.real(folder));
    }
    for (Path folder : byFolder(targets).keySet()) {
      if (read.contains(Folders.real(folder))) {
        throw new FileProblem(folder, "is also an input; results need a folder of their own");
      }
    }
  }

  /**
   * The result of an input: {@code sameName}, with an extension added where it has none that fits.
   */
  static Path targetOf(CliRequest request, Path input, Path sameName) {
    Format format = Format.ofName(input);
    if (Files.isDirectory(input)) {
      return format == Format.ZARR
          ? sameName
          : sameName.resolveSibling(Folders.name(input) + ".zarr");
    }
    boolean picture = format == Format.PNG || format == Format.JPEG;
    boolean holds = format == Format.TIFF || (picture && !request.writesFloats());
    return holds ? sameName : sameName.resolveSibling(Folders.name(input) + ".tif");
  }

  /** Removes what killed runs had begun to write of these results. */
  static void tidy(List<Path> targets) {
    byFolder(targets).forEach(PartialFile::removeLeftovers);
  }

  private static Map<Path, List<Path>> byFolder(List<Path> files) {
    Map<Path, List<Path>> folders = new HashMap<>();
    for (Path file : files) {
      Path folder = file.getParent() == null ? Paths.get(".") : file.getParent();
      folders.computeIfAbsent(folder, unused -> new ArrayList<>()).add(file);
    }
    return folders;
  }
}
