package dev.latchkey.protocol.release;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A version of an app, in the order of Semantic Versioning 2.0. It may also have two or four
 * numbers. {@code 1.2}, {@code 1.2.0}, {@code 1.2.0.0} and {@code 1.2.0+7} are all equal.
 */
public final class Version implements Comparable<Version> {
  public static final int MAX_LENGTH = 64;

  // No regular expressions here: an app reads its version at its start, where setting one up shows.
  private static final String DIGITS = "0123456789";
  private static final String LABEL_CHARACTERS =
      DIGITS + "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-";

  /** Every language's numbers hold this many exactly, and a time stamp fits. */
  private static final int MAX_DIGITS = 15;

  private final String text;
  private final long[] numbers;
  private final List<String> preRelease;

  private Version(String text, long[] numbers, List<String> preRelease) {
    this.text = text;
    this.numbers = numbers;
    this.preRelease = preRelease;
  }

  /** Empty unless it is a version. A leading {@code v}, as in a Git tag, is dropped. */
  public static Optional<Version> read(String typed) {
    String text = typed.startsWith("v") ? typed.substring(1) : typed;
    String[] build = text.split("\\+", 2);
    String[] label = build[0].split("-", 2);
    String[] parts = label[0].split("\\.", -1);
    if (text.length() > MAX_LENGTH
        || parts.length < 2
        || parts.length > 4
        || (label.length == 2 && !isLabel(label[1]))
        || (build.length == 2 && !isLabel(build[1]))) {
      return Optional.empty();
    }
    long[] numbers = new long[4];
    for (int i = 0; i < parts.length; i++) {
      if (!isNumber(parts[i])) {
        return Optional.empty();
      }
      numbers[i] = Long.parseLong(parts[i]);
    }
    List<String> preRelease = new ArrayList<>();
    for (String part : label.length == 2 ? label[1].split("\\.", -1) : new String[0]) {
      preRelease.add(isNumber(part) ? Long.toString(Long.parseLong(part)) : part);
    }
    return Optional.of(new Version(text, numbers, preRelease));
  }

  /** Throws {@link IllegalArgumentException} where {@link #read} is empty. */
  public static Version parse(String text) {
    Optional<Version> version = read(text);
    if (version.isEmpty()) {
      throw new IllegalArgumentException("A version is written like 1.2.3 or 2.0.0-beta.1");
    }
    return version.get();
  }

  /** As its vendor wrote it. */
  public String text() {
    return text;
  }

  /** The one spelling of all equal versions: three numbers, or four if the last is not zero. */
  public String canonical() {
    String core = numbers[0] + "." + numbers[1] + "." + numbers[2];
    return core
        + (numbers[3] == 0 ? "" : "." + numbers[3])
        + (preRelease.isEmpty() ? "" : "-" + String.join(".", preRelease));
  }

  public boolean isNewerThan(Version other) {
    return compareTo(other) > 0;
  }

  @Override
  public int compareTo(Version other) {
    int order = Arrays.compare(numbers, other.numbers);
    if (order == 0) {
      order = Boolean.compare(preRelease.isEmpty(), other.preRelease.isEmpty());
    }
    for (int i = 0; order == 0 && i < Math.min(preRelease.size(), other.preRelease.size()); i++) {
      order = compareParts(preRelease.get(i), other.preRelease.get(i));
    }
    return order == 0 ? Integer.compare(preRelease.size(), other.preRelease.size()) : order;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Version version && compareTo(version) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(numbers) + preRelease.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }

  private static int compareParts(String left, String right) {
    if (isNumber(left) != isNumber(right)) {
      return isNumber(left) ? -1 : 1;
    }
    return isNumber(left)
        ? Long.compare(Long.parseLong(left), Long.parseLong(right))
        : left.compareTo(right);
  }

  private static boolean isNumber(String text) {
    return text.length() <= MAX_DIGITS && consistsOf(text, DIGITS);
  }

  private static boolean isLabel(String text) {
    for (String part : text.split("\\.", -1)) {
      if (!consistsOf(part, LABEL_CHARACTERS)) {
        return false;
      }
    }
    return true;
  }

  private static boolean consistsOf(String text, String allowed) {
    for (int i = 0; i < text.length(); i++) {
      if (allowed.indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
