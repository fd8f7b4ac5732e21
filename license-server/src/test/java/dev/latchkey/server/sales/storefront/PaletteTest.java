package dev.latchkey.server.sales.storefront;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Judges the stylesheet as it is served, against the backgrounds that shop.css really has. */
class PaletteTest {
  private static final Pattern VARIABLE = Pattern.compile("--([a-z-]+): #([0-9a-f]{3,6});");
  private static final List<String> BACKGROUNDS =
      List.of("page", "card", "tint", "faint", "info-bg", "good-bg", "warn-bg", "bad-bg");

  @Test
  void textKeepsItsContrastInBothSchemesWhateverTheAccent() throws IOException {
    String shop =
        Files.readString(Path.of("src/main/resources/META-INF/resources/assets/shop.css"));
    List<Map<String, Integer>> defaults = schemes(shop);
    List<String> failures = new ArrayList<>();
    // Every colour of three digits, which includes the extremes, and as many others.
    Stream.concat(
            IntStream.range(0, 4_096).mapToObj("%03x"::formatted),
            new Random(1).ints(4_096, 0, 1 << 24).mapToObj("%06x"::formatted))
        .forEach(
            digits -> {
              List<Map<String, Integer>> accent =
                  schemes(Palette.stylesheet(Colour.parse(digits).orElseThrow()));
              for (int scheme = 0; scheme < 2; scheme++) {
                Map<String, Integer> colours = new HashMap<>(defaults.get(scheme));
                colours.putAll(accent.get(scheme));
                String which = digits + (scheme == 0 ? " light: " : " dark: ");
                tooFaint(colours).forEach(pair -> failures.add(which + pair));
              }
            });

    assertThat(failures).isEmpty();
  }

  @Test
  void aColourThatReadsWellIsLeftAsItIs() {
    Colour wine = new Colour("#9f1239");
    Colour yellow = new Colour("#facc15");

    assertThat(Palette.light(wine)).extracting(Palette::action, Palette::link).containsOnly(wine);
    assertThat(Palette.light(yellow))
        .extracting(Palette::action, Palette::onAction)
        .containsExactly(yellow, Colour.BLACK);
    assertThat(Palette.dark(yellow).link()).isEqualTo(yellow);
  }

  private static List<String> tooFaint(Map<String, Integer> colours) {
    Map<String, Double> needed = new HashMap<>();
    BACKGROUNDS.forEach(background -> needed.put("link/" + background, 4.5));
    needed.putAll(
        Map.of("on-action/action", 4.5, "text/tint", 4.5, "muted/tint", 4.5, "brand/card", 3.0));
    return needed.entrySet().stream()
        .filter(
            pair -> {
              double[] levels =
                  Stream.of(pair.getKey().split("/", -1))
                      .mapToDouble(name -> luminance(requireNonNull(colours.get(name), name)))
                      .sorted()
                      .toArray();
              return (levels[1] + 0.05) / (levels[0] + 0.05) < pair.getValue();
            })
        .map(Map.Entry::getKey)
        .toList();
  }

  private static double luminance(int rgb) {
    double[] weights = {0.0722, 0.7152, 0.2126};
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      double level = ((rgb >> (8 * i)) & 0xFF) / 255.0;
      sum +=
          weights[i] * (level <= 0.04045 ? level / 12.92 : Math.pow((level + 0.055) / 1.055, 2.4));
    }
    return sum;
  }

  /** The variables of the light scheme, and those of the dark one. */
  private static List<Map<String, Integer>> schemes(String css) {
    return Stream.of(css.split("prefers-color-scheme: dark", 2))
        .map(
            part ->
                VARIABLE
                    .matcher(part)
                    .results()
                    .collect(
                        Collectors.toMap(
                            found -> found.group(1),
                            found ->
                                Integer.parseInt(
                                    Colour.parse(found.group(2)).orElseThrow().digits(), 16),
                            (first, later) -> first)))
        .toList();
  }
}
