package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.licenses.teams.TeamService;
import dev.latchkey.server.goods.licenses.teams.TeamView;
import dev.latchkey.server.platform.values.PlainText;
import dev.latchkey.server.platform.values.WebLink;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Which of a license's seats its page shows. The page's forms carry it, and lead back to it.
 *
 * @param text part of a name; empty for all
 * @param idleFirst those that were seen longest ago come first
 * @param page counted from 1
 */
public record SeatSearch(String text, boolean idleFirst, int page) {
  public SeatSearch {
    text = PlainText.line(text, TeamService.MAX_NAME_LENGTH);
  }

  /** For the address of the page, or of one of its forms. */
  public String query() {
    return filter() + "&page=" + page;
  }

  Slice<TeamView.TeamSeat> in(TeamView team, String path) {
    String wanted = text.toLowerCase(Locale.ROOT);
    Stream<TeamView.TeamSeat> found =
        team.devices().stream()
            .filter(
                seat ->
                    (seat.label() + "\n" + seat.device())
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted));
    return Slice.of(
        (idleFirst ? found.sorted(Comparator.comparing(TeamView.TeamSeat::lastSeenAt)) : found)
            .toList(),
        page,
        path + filter());
  }

  private String filter() {
    return "?q=" + WebLink.escape(text) + (idleFirst ? "&idle=true" : "");
  }
}
