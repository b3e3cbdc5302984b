package shiftable.cli.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import shiftable.cli.internal.io.Existing;
import shiftable.cli.internal.io.image.AxesOption;
import shiftable.cli.internal.io.image.FileProblem;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.ImageCommand;
import shiftable.command.internal.Operation;
import shiftable.command.internal.PatchFilterCommand;
import shiftable.command.internal.Setting;

/** A command's settings as a picocli subcommand, and what was typed as a {@link CliRequest}. */
final class Flags {
  private Flags() {}

  /** The subcommand: the command's own settings, then the flags that concern files. */
  static CommandSpec subcommand(CommandDescription entry, boolean resumes) {
    CommandSpec spec = spec(entry.name(), entry.help());
    spec.usageMessage().abbreviateSynopsis(true);
    Operation operation = entry.create();
    boolean reads = operation instanceof ImageCommand;
    boolean filters = operation instanceof FilterCommand;
    if (reads) {
      addPositional(
          spec, "IN", true, "A TIFF, PNG or JPEG file, a Zarr store, or a folder of them.");
    }
    if (filters) {
      addPositional(
          spec,
          "OUT",
          true,
          "The result, named .tif, .ome.tif, .zarr, .png or .jpg; or a folder, in which each result gets the name of its input.");
    } else if (!reads) {
      addPositional(
          spec,
          "OUT",
          false,
          "A plot (.png) or a table (.csv). Without OUT, the table is printed.");
    }
    entry.settings().forEach(setting -> spec.addOption(option(setting)));
    if (reads) {
      addInputFlags(spec);
    }
    if (filters) {
      addSwitch(
          spec,
          "--compress",
          "Compress TIFF results with Deflate, and Zarr results with gzip in place of Blosc. No value changes.");
      spec.addOption(
          option(
              "N",
              "The version of a Zarr result: 2 (OME-Zarr 0.4) or 3 (OME-Zarr 0.5). Default: that of the input, or else 2.",
              "--zarr-version"));
      addSwitch(
          spec,
          "--skip-existing",
          "Resume a run: keep the results that exist and were made with the same settings."
              + (resumes ? " This is the default, unless --overwrite is given." : ""));
    }
    if (filters || !reads) {
      addSwitch(spec, "--overwrite", "Replace results that exist.");
    }
    addSwitch(spec, "--quiet", "Print only results and errors: no report, notes or progress.");
    return withHelp(spec);
  }

  private static void addInputFlags(CommandSpec spec) {
    spec.addOption(
        option(
            "AXES",
            "The input's axes, in place of those that it names or that are guessed. Give one of T, Z, C, Y, X and S (colour samples) for each, in NumPy's order, as in ZCYX. To split pages, add a length, as in ZC2YX.",
            "--axes"));
    spec.addOption(
        option(
            "W,H,D",
            "The width, height and depth of a voxel for --scaled, in place of the file's.",
            "--voxel"));
    addSwitch(
        spec,
        "--series",
        "Take the files of the folder IN as the slices of one volume, in the order of their names (z2 before z10).");
    addSwitch(
        spec, "--recursive", "Include the subfolders of IN. Results keep the tree of folders.");
    spec.addOption(
        option(
            "PATTERN",
            "Take only the files of the folder IN whose names match, as in '*_c1.tif'.",
            "--glob"));
    addSwitch(spec, "--stack", "Has no effect, since every slice is always processed.");
  }

  /** An empty command or subcommand. */
  static CommandSpec spec(String name, String description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(literal(description)).sortOptions(false).width(100);
    return spec;
  }

  /** Adds {@code --help} and {@code --version}. */
  static CommandSpec withHelp(CommandSpec spec) {
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
    return spec;
  }

  /**
   * Reads and checks the flags.
   *
   * @throws IllegalArgumentException with a message that names the flag
   */
  static CliRequest request(ParseResult parsed, boolean resumes) {
    CliRequest request = new CliRequest(parsed.commandSpec().name());
    for (Setting setting : CommandDescription.named(request.command).settings()) {
      OptionSpec given = parsed.matchedOption("--" + setting.key());
      if (given != null) {
        String text = String.valueOf(given.<Object>getValue());
        if (setting.kind() == Setting.Kind.IMAGE) {
          request.images.put(setting.key(), new Location(existingPath(text)));
        } else if (setting.key().equals(PatchFilterCommand.REMOVED)) {
          request.removed = new Location(path(text));
        } else {
          request.settings.put(setting.key(), Setting.format(setting.parse(text)));
        }
      }
    }
    request.series = isOn(parsed, "--series");
    request.recursive = isOn(parsed, "--recursive");
    if (request.series && request.recursive) {
      throw new IllegalArgumentException(
          "--series takes the files of one folder, so it cannot be given with --recursive.");
    }
    request.glob = parsed.matchedOptionValue("--glob", "");
    request.compresses = isOn(parsed, "--compress");
    if (parsed.hasMatchedOption("--axes")) {
      request.axes = AxesOption.parse(parsed.matchedOptionValue("--axes", ""));
    }
    if (parsed.hasMatchedOption("--zarr-version")) {
      String version = parsed.matchedOptionValue("--zarr-version", "");
      if (!version.equals("2") && !version.equals("3")) {
        throw new IllegalArgumentException(
            "--zarr-version must be 2 or 3, not \"" + version + "\".");
      }
      request.zarrVersion = Integer.parseInt(version);
    }
    boolean overwrite = isOn(parsed, "--overwrite");
    request.existing =
        Existing.of(isOn(parsed, "--skip-existing") || (resumes && !overwrite), overwrite);
    if (parsed.hasMatchedOption("--voxel")) {
      if (!request.isOn("scaled")) {
        throw new IllegalArgumentException("--voxel has no effect without --scaled.");
      }
      request.voxel = voxel(parsed.matchedOptionValue("--voxel", ""));
    }
    return request;
  }

  static boolean isOn(ParseResult parsed, String flag) {
    return parsed.matchedOptionValue(flag, false);
  }

  /** The path that a user typed. */
  static Path path(String text) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("A file's name is empty.");
    }
    try {
      return Paths.get(text);
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException(
          text
              + ": Java cannot use this name. If it has accents, set a UTF-8 locale, such as LC_ALL=C.UTF-8.",
          e);
    }
  }

  /** The path of an input that a user typed. */
  static Path existingPath(String text) {
    Path path = path(text);
    if (Files.notExists(path)) {
      throw new FileProblem(path, "no such file or folder");
    }
    return path;
  }

  private static double[] voxel(String text) {
    String number = "(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?";
    if (text.matches(number + "," + number + "," + number)) {
      double[] size = Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      if (Arrays.stream(size).allMatch(length -> length > 0 && Double.isFinite(length))) {
        return size;
      }
    }
    throw new IllegalArgumentException(
        "--voxel must be three numbers above 0, such as 0.1,0.1,0.4, not \"" + text + "\".");
  }

  /** A key with an underscore is also understood with a hyphen, as flags are usually spelt. */
  private static OptionSpec option(Setting setting) {
    String flag = "--" + setting.key();
    String[] names = Stream.of(flag, flag.replace('_', '-')).distinct().toArray(String[]::new);
    if (setting.key().equals(PatchFilterCommand.REMOVED)) {
      return option("FILE", setting.help() + " It is named like OUT, and doubles the time.", names);
    }
    switch (setting.kind()) {
      case SWITCH:
        return OptionSpec.builder(names).description(literal(setting.help())).build();
      case IMAGE:
        return option("FILE", setting.help(), names);
      case CHANNELS:
        return option("LIST", setting.help(), names);
      case CHOICE:
        return option("NAME", help(setting), names);
      default:
        return option("N", help(setting), names);
    }
  }

  private static OptionSpec option(String label, String help, String... names) {
    return OptionSpec.builder(names)
        .type(String.class)
        .paramLabel(label)
        .description(literal(help))
        .build();
  }

  private static String help(Setting setting) {
    String help = setting.help();
    if (setting.has(Setting.LENGTH)) {
      help += " It is in pixels, unless --scaled is given.";
    }
    if (setting.has(Setting.PER_CHANNEL)) {
      help += " For several channels, it may be a list such as 20,7,127.";
    }
    if (!setting.choices().isEmpty()) {
      help += " One of: " + String.join(", ", setting.choices()) + ".";
    }
    if (Double.isFinite(setting.min()) && Double.isFinite(setting.max())) {
      help +=
          " From " + Setting.format(setting.min()) + " to " + Setting.format(setting.max()) + ".";
    }
    Object value = setting.defaultValue();
    return value == null ? help : help + " Default: " + Setting.format(value) + ".";
  }

  private static void addSwitch(CommandSpec spec, String flag, String help) {
    spec.addOption(OptionSpec.builder(flag).description(help).build());
  }

  private static void addPositional(CommandSpec spec, String label, boolean required, String help) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(Integer.toString(spec.positionalParameters().size()))
            .arity(required ? "1" : "0..1")
            .required(required)
            .type(String.class)
            .paramLabel(label)
            .description(help)
            .build());
  }

  /** Picocli takes help texts as format strings. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
