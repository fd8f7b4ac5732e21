package dev.latchkey.server.ui.portal;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.goods.licenses.api.LicensePresenter;
import dev.latchkey.server.goods.licenses.api.LicenseView;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.goods.licenses.teams.OwnedLicenseQuery;
import dev.latchkey.server.goods.licenses.teams.TeamService;
import dev.latchkey.server.goods.licenses.teams.TeamView;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.office.CsvWriter;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.orders.model.Beneficiary;
import dev.latchkey.server.ui.forms.FormError;
import dev.latchkey.server.ui.layout.BuyerSessions;
import dev.latchkey.server.ui.layout.Page;
import dev.latchkey.server.ui.layout.PageFactory;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** All of an owner's licenses, and the seats of one. */
@Path("/")
@Access(Permission.BUYER)
public class LicensePages {
  private static final String LIST = "/portal/licenses";

  private final BuyerSessions buyers;
  private final PortalRenderer screen;
  private final PurchasesPresenter purchases;
  private final OwnedLicenseQuery owned;
  private final LicenseRepository licenses;
  private final LicensePresenter views;
  private final TeamService teams;
  private final PageFactory pages;

  LicensePages(
      BuyerSessions buyers,
      PortalRenderer screen,
      PurchasesPresenter purchases,
      OwnedLicenseQuery owned,
      LicenseRepository licenses,
      LicensePresenter views,
      TeamService teams,
      PageFactory pages) {
    this.buyers = buyers;
    this.screen = screen;
    this.purchases = purchases;
    this.owned = owned;
    this.licenses = licenses;
    this.views = views;
    this.teams = teams;
    this.pages = pages;
  }

  /** The query of a license's page. */
  public static class Search {
    @RestQuery
    @DefaultValue("")
    String q = "";

    @RestQuery boolean idle;

    @RestQuery
    @DefaultValue("1")
    int page;

    SeatSearch seats() {
      return new SeatSearch(q, idle, page);
    }
  }

  @GET
  @Path(LIST)
  @Operation(hidden = true)
  public Response list(@RestQuery @DefaultValue("1") int page, RoutingContext request) {
    return screen.forOwner(
        request,
        account -> {
          Page frame = pages.frame(request, LIST + "?page=" + page);
          List<OwnedLicenseQuery.Brief> all = owned.visibleTo(account);
          Slice<LicenseView> shown =
              Slice.of(all, page, LIST)
                  .map(brief -> views.of(licenses.get(brief.id()), true, frame.t()));
          return PageFactory.html(
                  200,
                  PortalTemplates.licenses(
                      frame, shown, all.size(), Beneficiary.addressOf(account).value()))
              .build();
        });
  }

  @GET
  @Path(LIST + ".csv")
  @Operation(hidden = true)
  public Response export(RoutingContext request) {
    Texts texts = Texts.of(request);
    return screen.forOwner(
        request,
        account -> {
          List<Iterable<License>> all = owned.wholeOf(account);
          return CsvWriter.download("licenses", csv -> write(all, texts, csv));
        });
  }

  private void write(List<Iterable<License>> all, Texts texts, CsvWriter csv) throws IOException {
    for (String column : List.of("code", "product", "state", "seats", "through", "order")) {
      csv.text(texts.of("owned.column", column));
    }
    csv.endRow();
    for (Iterable<License> part : all) {
      for (License license : part) {
        LicenseView view = views.of(license, !license.isRevoked(), texts);
        csv.text(view.code())
            .text(view.product())
            .text(texts.of("state", view.state()))
            .count(view.seats())
            .text(Objects.toString(view.validThrough(), ""))
            .text(requireNonNullElse(view.orderNo(), ""))
            .endRow();
      }
    }
  }

  @GET
  @Path(LIST + "/{id}")
  @Operation(hidden = true)
  public Response seats(
      @RestPath String id,
      @BeanParam Search search,
      @RestQuery @DefaultValue("") String draftSeat,
      @RestQuery @DefaultValue("") String draft,
      RoutingContext request) {
    return screen.forOwner(
        request,
        account ->
            render(id, account, search.seats(), new NameDraft(draftSeat, draft), null, request));
  }

  @POST
  @Path(LIST + "/{id}/name")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response name(
      @RestPath String id,
      @BeanParam Search search,
      @RestForm @DefaultValue("") String seat,
      @RestForm @DefaultValue("") String name,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    return attempt(
        id,
        search,
        new Target("name", "#seat-" + WebLink.escape(seat), new NameDraft(seat, name)),
        csrf,
        request,
        (license, owner) -> teams.nameSeat(license, owner, seat, name));
  }

  @POST
  @Path(LIST + "/{id}/free")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response free(
      @RestPath String id,
      @BeanParam Search search,
      @RestForm @DefaultValue("") String seat,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    return attempt(
        id,
        search,
        new Target("seats", "#seats", NameDraft.NONE),
        csrf,
        request,
        (license, owner) -> teams.freeSeat(license, owner, seat));
  }

  @POST
  @Path(LIST + "/{id}/rules")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  @Operation(hidden = true)
  public Response rules(
      @RestPath String id,
      @BeanParam Search search,
      @RestForm boolean ownerFreesSeats,
      @RestForm @Nullable String csrf,
      RoutingContext request) {
    return attempt(
        id,
        search,
        new Target("rules", "", NameDraft.NONE),
        csrf,
        request,
        (license, owner) -> teams.reserveFreeing(license, owner, ownerFreesSeats));
  }

  /** Where a form's error shows, where its success leads, and what was typed into it. */
  private record Target(String place, String anchor, NameDraft draft) {}

  private Response attempt(
      String id,
      Search search,
      Target target,
      @Nullable String csrf,
      RoutingContext request,
      BiConsumer<LicenseId, Email> change) {
    String page = pathOf(id) + search.seats().query();

    return screen.forForm(
        request,
        csrf,
        ReturnPath.to(page + target.draft().query()),
        account -> {
          change.accept(new LicenseId(id), Beneficiary.addressOf(account));
          return pages.redirect(page + target.anchor());
        },
        (account, refusal) ->
            render(
                id, account, search.seats(), target.draft(), refusal.at(target.place()), request));
  }

  private Response render(
      String id,
      Account account,
      SeatSearch search,
      NameDraft draft,
      @Nullable Refusal refusal,
      RoutingContext request) {
    License license = teams.get(new LicenseId(id), Beneficiary.addressOf(account));
    Page frame = pages.frame(request, pathOf(id) + search.query() + draft.query());
    TeamView team = teams.view(license, frame.t());
    Purchases mine = purchases.withOnly(license, account, frame.t());
    Slice<TeamView.TeamSeat> seats = search.in(team, pathOf(id));
    boolean drafted = seats.items().stream().anyMatch(seat -> seat.id().equals(draft.seat()));
    FormError error =
        FormError.of(refusal, frame.t(), drafted ? List.of("name") : List.of("seats"));

    return PageFactory.html(
            error.status(),
            PortalTemplates.seats(
                frame,
                mine,
                mine.licenses().get(0),
                team,
                search,
                seats,
                draft,
                buyers.csrfToken(request).reveal(),
                error))
        .build();
  }

  private static String pathOf(String id) {
    return LIST + "/" + WebLink.escape(id);
  }
}
