package shiftable.cli.internal;

import java.io.Serializable;
import java.net.URI;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path that can travel: as it was typed in this process, and absolute in any other. */
final class Location implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A URI keeps the bytes of a name that is not valid in Java's encoding; a string does not. */
  private final URI absolute;

  private final transient @Nullable Path typed;

  Location(Path path) {
    absolute = path.toUri();
    typed = path;
  }

  Path path() {
    return typed == null ? Paths.get(absolute) : typed;
  }

  static Location[] of(List<Path> paths) {
    return paths.stream().map(Location::new).toArray(Location[]::new);
  }

  static List<Path> paths(Location[] locations) {
    return new AbstractList<Path>() {
      @Override
      public Path get(int index) {
        return locations[index].path();
      }

      @Override
      public int size() {
        return locations.length;
      }
    };
  }
}
