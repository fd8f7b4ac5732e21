package dev.latchkey.installer;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What every page must do: fit a phone, pass axe-core, and work from the keyboard. */
final class PageInspector {
  /** Whatever is folded away is part of the page too. */
  private static final String UNFOLD =
      """
      () => {
        for (const box of document.querySelectorAll('details')) { box.removeAttribute('name'); box.open = true; }
        document.getElementById('menu-toggle')?.setAttribute('aria-expanded', 'true');
      }
      """;

  /** A table that scrolls inside its box runs off the screen just the same. */
  private static final String TOO_WIDE =
      """
      () => [document.documentElement, ...document.querySelectorAll('table')]
        .filter((each) => each.getBoundingClientRect().left + each.scrollWidth > innerWidth + 1)
        .map((each) => 'wider than the screen: ' + each.tagName + '#' + each.id)
      """;

  /** Returns how many presses of Tab are enough. A date field takes one for each of its parts. */
  private static final String WATCH_FOCUS =
      """
      () => {
        const controls = [...document.querySelectorAll('a[href], button, input, select, textarea, summary')]
          .filter((each) => each.checkVisibility() && !each.matches(':disabled') && !each.closest('[inert], [aria-hidden=true]'));
        const keyOf = (each) => (each.type === 'radio' ? each.name : each);
        window.unreached = new Map(controls.map((each) => [keyOf(each), each.outerHTML.slice(0, 100)]));
        addEventListener('keyup', () => {
          const focused = document.activeElement;
          const marked = [focused, focused.parentElement].some((each) => getComputedStyle(each).outlineStyle !== 'none');
          if (marked) unreached.delete(keyOf(focused));
        });
        return controls.length + 7 * controls.filter((each) => /date|time/.test(each.type)).length + 5;
      }
      """;

  private PageInspector() {}

  /** In words; empty for a sound page. */
  static List<String> faultsOf(Page page) {
    page.evaluate(UNFOLD);
    List<String> faults = new ArrayList<>(texts(page.evaluate(TOO_WIDE)));
    new AxeBuilder(page)
        .setLegacyMode(true).analyze().getViolations().stream()
            .filter(rule -> Set.of("serious", "critical").contains(rule.getImpact()))
            .map(rule -> rule.getId() + ": " + rule.getNodes().get(0).getHtml())
            .forEach(faults::add);
    return faults;
  }

  /** The controls that Tab never reaches, or reaches with no visible mark. */
  static List<String> keyboardFaultsOf(Page page) {
    int presses = (Integer) page.evaluate(WATCH_FOCUS);
    for (int i = 0; i < presses; i++) {
      page.keyboard().press("Tab");
    }
    return texts(
        page.evaluate("[...unreached.values()].map((html) => 'not reached by Tab: ' + html)"));
  }

  static List<String> texts(Object array) {
    return ((List<?>) array).stream().map(String::valueOf).toList();
  }
}
