package dev.latchkey.server.platform.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkdownTest {
  private final Markdown markdown = new Markdown();

  @Test
  void headingsListsTablesAndLinksAreKept() {
    Element page =
        render(
            """
            # 条款
            3. **one** [a](/legal/terms) [b](https://example.com/?a=1&b=2) <me@example.com>

            | A | B |
            |---|--:|
            | 1 | 2 |
            """);

    assertThat(page.select("h2").text()).isEqualTo("条款");
    assertThat(page.select("ol[start=3] strong").text()).isEqualTo("one");
    assertThat(page.select("a").eachAttr("href"))
        .containsExactly("/legal/terms", "https://example.com/?a=1&b=2", "mailto:me@example.com");
    assertThat(page.select("table td[align=right]").text()).isEqualTo("2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script>a()</script>",
        "x <img src=x onerror=a()>",
        "<iframe src=//example.com></iframe><link rel=stylesheet href=//example.com>",
        "[x](javascript:a())",
        "[x](JaVa&#x09;Script:a())",
        "[x](data:text/html,a)",
        "![x](javascript:a())",
        "<javascript:a()>",
        "[x]: vbscript:a\n\n[x]",
        "```\" onclick=\"a()\nx\n```"
      })
  void nothingRunsOrLoads(String source) {
    Element page = render(source);

    assertThat(page.text()).isNotEmpty();
    assertThat(page.select("body *"))
        .allSatisfy(
            element -> {
              assertThat(element.tagName()).isIn("p", "a", "pre", "code");
              assertThat(element.attributesSize()).isZero();
            });
  }

  @Test
  void aPictureBecomesALinkWithWords() {
    assertThat(
            render("![tea](https://example.com/a.png) ![](https://example.com/b.png)")
                .select("a")
                .eachText())
        .containsExactly("tea", "https://example.com/b.png");
  }

  @Test
  void deepNestingIsCutOff() {
    assertThat(render("kept\n\n" + ">".repeat(9_000) + " deep").text()).startsWith("kept");
  }

  @Test
  void aTableThatWouldBeHugeStaysText() {
    Element page = render("|a".repeat(1_000) + "\n" + "|-".repeat(1_000) + "\n|b".repeat(1_500));

    assertThat(page.select("table")).isEmpty();
    assertThat(page.text()).startsWith("|a|a");
  }

  private Element render(String source) {
    return Jsoup.parseBodyFragment(markdown.asHtml(source, 1).getValue()).body();
  }
}
