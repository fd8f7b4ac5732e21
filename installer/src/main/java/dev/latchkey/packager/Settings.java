package dev.latchkey.packager;

import java.util.Map;
import java.util.Properties;

/** The {@code desktop.*} properties. Without {@code desktop.jars}, they describe Finder. */
record Settings(Properties given) {
  private static final Map<String, String> FINDER =
      Map.of(
          "name", "Finder",
          "command", "latchkey-desktop",
          "description", "Search the text and PDF files in a folder",
          "mainClass", "dev.latchkey.finder.Main",
          "javaOptions", "-XX:TieredStopAtLevel=1 -XX:-UsePerfData -XX:+UseSerialGC");

  boolean isFinder() {
    return given.getProperty("desktop.jars", "").isBlank();
  }

  /** Strict, because these end up in file names and in scripts that root runs. */
  String text(String name, String shape, String example) {
    String key = "desktop." + name;
    String value = given.getProperty(key, isFinder() ? FINDER.getOrDefault(name, "") : "").strip();
    if (!value.matches(shape)) {
      throw new PackagingException(Message.SETTING_MALFORMED, key, example);
    }
    return value;
  }
}
