package shiftable.command.internal;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.scijava.util.ClassUtils;
import shiftable.internal.Numbers;

/**
 * One thing that a user may set on a command, as its {@code @Parameter} states it. Hosts build
 * their dialog fields, macro keys and flags from these.
 *
 * <p>A setting is a parameter with a label, its own or that in {@link SharedSettings}. Its field's
 * first value is its default, and a field that starts as null may be left out. The constants below
 * are {@code @Attr} names.
 */
public final class Setting {
  /** The macro key and flag, where they are not the field's name in snake_case. */
  public static final String KEY = "key";

  /** The default of a field that starts as null, because it matters whether it was given. */
  public static final String DEFAULT = "default";

  /** Marks a rare setting, which dialogs keep out of the way. */
  public static final String ADVANCED = "advanced";

  /** Marks a number that must be above 0. */
  public static final String POSITIVE = "positive";

  /** Marks a length: in pixels, or in calibrated units with {@code scaled}. */
  public static final String LENGTH = "length";

  /** Marks a length that counts in whole pixels only, so that a slider steps by those. */
  public static final String WHOLE_PIXELS = "wholePixels";

  /** Marks a number in stored pixel values. */
  public static final String INTENSITY = "intensity";

  /** Marks a number of which each channel may have its own: see {@link ChannelValues}. */
  public static final String PER_CHANNEL = "perChannel";

  /** The word for a number that is left to be estimated. */
  public static final String AUTO = "auto";

  /** Java would also read "3f", "3d" and "0x3p0". */
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /** What a setting holds. */
  public enum Kind {
    /** A Boolean, false by default. */
    SWITCH,
    /** An Integer. */
    WHOLE_NUMBER,
    /** A Double or, if the setting is {@link #PER_CHANNEL}, {@link ChannelValues}. */
    NUMBER,
    /** A String from {@link #choices}. */
    CHOICE,
    /** A String of channel numbers, such as "1,3". */
    CHANNELS,
    /** A {@code RandomAccessibleInterval}, which a host gives with the axes XYCZT. */
    IMAGE
  }

  private final Map<String, String> attributes = new HashMap<>();
  private final Field field;
  private final String key;
  private final Parameter parameter;
  private final @Nullable Object defaultValue;

  Setting(Field field, Operation fresh) {
    this.field = field;
    parameter = SharedSettings.describing(field);
    Stream.of(parameter, field.getAnnotation(Parameter.class))
        .flatMap(declared -> Arrays.stream(declared.attrs()))
        .forEach(attribute -> attributes.put(attribute.name(), attribute.value()));
    key =
        attributes.getOrDefault(
            KEY, field.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT));
    String stated = attributes.get(DEFAULT);
    defaultValue = stated == null ? ClassUtils.getValue(field, fresh) : parse(stated);
  }

  /** The macro key, which is also the command line's flag. */
  public String key() {
    return key;
  }

  /** The dialog's label, without a unit. */
  public String label() {
    return parameter.label();
  }

  /** A sentence or two of help. */
  public String help() {
    return parameter.description();
  }

  /** Whether the parameter has the {@code @Attr} of this name. */
  public boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  /** What it holds. */
  public Kind kind() {
    Class<?> type = field.getType();
    if (type == boolean.class) {
      return Kind.SWITCH;
    } else if (type == int.class || type == Integer.class) {
      return Kind.WHOLE_NUMBER;
    } else if (type == String.class) {
      return choices().isEmpty() ? Kind.CHANNELS : Kind.CHOICE;
    }
    return type == RandomAccessibleInterval.class ? Kind.IMAGE : Kind.NUMBER;
  }

  /** The words that a choice allows. */
  public List<String> choices() {
    return Arrays.asList(parameter.choices());
  }

  /** The lowest number allowed; minus infinity if there is no limit. */
  public double min() {
    return parameter.min().isEmpty()
        ? Double.NEGATIVE_INFINITY
        : Double.parseDouble(parameter.min());
  }

  /** The highest number allowed; infinity if there is no limit. */
  public double max() {
    return parameter.max().isEmpty()
        ? Double.POSITIVE_INFINITY
        : Double.parseDouble(parameter.max());
  }

  /** The value unless one is given; null if it is then estimated or not used. */
  public @Nullable Object defaultValue() {
    return defaultValue;
  }

  /** Its value in a command, which is the default unless one was given. */
  public @Nullable Object get(Operation command) {
    ChannelValues list = command.channelValues().get(this);
    if (list != null) {
      return list;
    }
    return isGiven(command) ? ClassUtils.getValue(field, command) : defaultValue;
  }

  /** Whether a field that starts as null has been given a value, be it the default. */
  boolean isGiven(Operation command) {
    return ClassUtils.getValue(field, command) != null || command.channelValues().containsKey(this);
  }

  /** Checks a value of this setting's kind and gives it to a command; null restores the default. */
  public void set(Operation command, @Nullable Object value) {
    check(value);
    if (value instanceof ChannelValues) {
      command.channelValues().put(this, (ChannelValues) value);
      return;
    }
    command.channelValues().remove(this);
    // Not ClassUtils.setValue, which loads some sixty converters to unbox a number.
    try {
      field.setAccessible(true);
      field.set(command, value == null && !has(DEFAULT) ? defaultValue : value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("Cannot set " + key(), e);
    }
  }

  /** The checked value that a user's text stands for. Hosts find images themselves. */
  public Object parse(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    Object value = word;
    if (kind() == Kind.SWITCH) {
      value = parseSwitch(key(), text);
    } else if (kind() == Kind.CHANNELS) {
      check(text);
      value = word.replaceAll("\\s", "");
    } else if (has(PER_CHANNEL) && word.contains(",") && !word.matches("\\d+,0\\d+")) {
      value = parseList(word);
    } else if (kind() != Kind.CHOICE) {
      if (!DECIMAL.matcher(word).matches()) {
        throw refusal(
            word.matches("\\d+,\\d+") ? "a number with a decimal point" : "a number", text);
      }
      double number = Double.parseDouble(word);
      check(number);
      value = kind() == Kind.NUMBER ? (Object) number : (Object) (int) number;
    }
    check(value);
    return value;
  }

  private ChannelValues parseList(String text) {
    List<@Nullable Double> values = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      try {
        values.add(item.trim().equals(AUTO) && defaultValue == null ? null : (Double) parse(item));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(e.getMessage() + decimalPointHint(text), e);
      }
    }
    return new ChannelValues(values);
  }

  /** A sentence for a list of two that may have been meant as one number, with a decimal comma. */
  static String decimalPointHint(String list) {
    return list.matches("\\d+,\\d+") ? " For a fraction, use a decimal point." : "";
  }

  /** Whether a user's text turns a switch on. */
  public static boolean parseSwitch(String key, String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    if (!word.matches("true|false|1|0")) {
      throw new IllegalArgumentException(key + " must be true or false, not \"" + text + "\".");
    }
    return word.equals("true") || word.equals("1");
  }

  /** The text that {@link #parse} turns back into this value. */
  public static String format(Object value) {
    return value instanceof Double ? Numbers.exact((Double) value) : value.toString();
  }

  void check(@Nullable Object value) {
    if (value instanceof Number) {
      double number = ((Number) value).doubleValue();
      if (has(POSITIVE)) {
        Numbers.requirePositive(key(), number);
      }
      if (!Double.isFinite(number)) {
        throw refusal("a finite number", format(value));
      } else if (number < min() && Double.isInfinite(max())) {
        throw refusal("at least " + format(min()), format(value));
      }
      Numbers.requireWithin(key(), number, min(), max());
      if (kind() == Kind.WHOLE_NUMBER && number != (int) number) {
        throw refusal("a whole number", format(value));
      }
    } else if (value instanceof ChannelValues) {
      ((ChannelValues) value).values().forEach(this::check);
    } else if (value instanceof String && kind() == Kind.CHANNELS) {
      ChannelSelection.parse((String) value);
    } else if (value instanceof String && !choices().contains(value)) {
      throw refusal("one of " + String.join(", ", choices()), format(value));
    }
  }

  private IllegalArgumentException refusal(String expected, String found) {
    return new IllegalArgumentException(
        key() + " must be " + expected + ", not \"" + found + "\".");
  }
}
