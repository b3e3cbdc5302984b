package shiftable.cli.internal.io;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists the images of a folder. */
public final class Folder {
  private static final Pattern PIECE = Pattern.compile("([0-9]+)|[^0-9]+");

  private Folder() {}

  /**
   * The files named like images, in natural order (z2 before z10). Hidden files and subfolders are
   * passed over.
   *
   * @throws FileProblem if there are none
   */
  public static List<Path> images(Path folder) {
    List<Path> images = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (!name(entry).startsWith(".")
            && Format.isImageName(entry)
            && !Files.isDirectory(entry)) {
          images.add(entry);
        }
      }
    } catch (IOException e) {
      throw new FileProblem(folder, "list", e);
    }
    if (images.isEmpty()) {
      throw new FileProblem(folder, "the folder holds no TIFF, PNG or JPEG file");
    }
    images.sort(
        Comparator.comparing(Folder::name, Folder::compareNaturally)
            .thenComparing(Comparator.naturalOrder()));
    return images;
  }

  static int compareNaturally(String left, String right) {
    Matcher a = PIECE.matcher(left);
    Matcher b = PIECE.matcher(right);
    while (true) {
      boolean moreInA = a.find();
      boolean moreInB = b.find();
      if (!moreInA || !moreInB) {
        return Boolean.compare(moreInA, moreInB);
      }
      int order =
          a.group(1) != null && b.group(1) != null
              ? new BigInteger(a.group()).compareTo(new BigInteger(b.group()))
              : a.group().compareToIgnoreCase(b.group());
      if (order != 0) {
        return order;
      }
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
