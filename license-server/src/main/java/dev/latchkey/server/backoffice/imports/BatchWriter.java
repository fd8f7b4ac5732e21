package dev.latchkey.server.backoffice.imports;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.backoffice.imports.files.FindingCause;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.goods.licenses.repository.ImportedLicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.ImportedOrderRepository;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a batch against what is stored, and adds what is missing. */
@Singleton
final class BatchWriter {
  private final ImportedOrderRepository orders;
  private final ImportedLicenseRepository licenses;
  private final LicenseCorrector corrector;

  BatchWriter(
      ImportedOrderRepository orders,
      ImportedLicenseRepository licenses,
      LicenseCorrector corrector) {
    this.corrector = corrector;
    this.orders = orders;
    this.licenses = licenses;
  }

  /** A row, and how its parts compare. A part that it lacks counts as present. */
  private record Step(
      ImportedRow row,
      ImportedOrderRepository.Match order,
      ImportedLicenseRepository.Match license,
      @Nullable License stored) {
    Optional<FindingCause> conflict() {
      if (order == ImportedOrderRepository.Match.NUMBER_TAKEN) {
        return Optional.of(FindingCause.NUMBER_TAKEN);
      }
      if (order == ImportedOrderRepository.Match.REFUNDED_SINCE) {
        return Optional.of(FindingCause.REFUNDED_SINCE);
      }
      if (order == ImportedOrderRepository.Match.REFUNDED_HERE
          && license == ImportedLicenseRepository.Match.NEW) {
        return Optional.of(FindingCause.REFUNDED_HERE);
      }
      return switch (license) {
        case CODE_TAKEN -> Optional.of(FindingCause.CODE_TAKEN);
        case OTHER_CODE -> Optional.of(FindingCause.OTHER_CODE);
        case NEW, PRESENT -> Optional.empty();
      };
    }

    /** A further code of an order, which an earlier step stores. */
    boolean isFurther() {
      return row.license() != null && row.license().further();
    }

    ImportedOrder oldOrder() {
      return requireNonNull(row.order());
    }

    ImportedLicense oldLicense() {
      return requireNonNull(row.license());
    }
  }

  /** {@code leftOut} collects, over a whole file, the orders that could not be stored. */
  void write(
      List<ImportedRow> batch, ImportOptions options, Set<OrderNo> leftOut, ReportBuilder tally) {
    List<Step> steps = compare(batch);
    write(steps.stream().filter(step -> !step.isFurther()).toList(), options, tally)
        .forEach(step -> Stream.ofNullable(step.row().order()).forEach(o -> leftOut.add(o.no())));
    List<Step> further = new ArrayList<>();
    for (Step step : steps.stream().filter(Step::isFurther).toList()) {
      if (step.stored() == null && leftOut.contains(step.oldOrder().no())) {
        tally.add(Finding.of(step.row().place(), FindingCause.ORDER_LEFT_OUT));
      } else {
        further.add(step);
      }
    }
    write(further, options, tally);
  }

  /** Returns the steps that were left out. */
  private List<Step> write(List<Step> steps, ImportOptions options, ReportBuilder tally) {
    Set<FilePosition> lost =
        options.dryRun()
            ? Set.of()
            : store(steps.stream().filter(step -> step.conflict().isEmpty()).toList());
    List<Step> leftOut = new ArrayList<>();
    for (Step step : steps) {
      FilePosition place = step.row().place();
      List<Finding> differences =
          step.stored() == null || step.order() == ImportedOrderRepository.Match.NUMBER_TAKEN
              ? List.of()
              : corrector.reconcile(step.row(), step.stored(), options);
      boolean differs = tally.addDifferences(differences);
      if (lost.contains(place) || step.conflict().isPresent()) {
        tally.add(Finding.of(place, step.conflict().orElse(FindingCause.CHANGED_MEANWHILE)));
        leftOut.add(step);
        continue;
      }
      boolean order =
          step.order() == ImportedOrderRepository.Match.NEW
              || step.order() == ImportedOrderRepository.Match.PAID_SINCE;
      boolean license = step.license() == ImportedLicenseRepository.Match.NEW;
      if (order || license || !differs) {
        tally.countStored(order, license);
      }
      if (order || license) {
        step.row().notes().forEach(tally::add);
      }
      if (license && step.oldLicense().owner() == null) {
        tally.countInNote(FindingCause.NO_OWNER);
      }
    }
    return leftOut;
  }

  private List<Step> compare(List<ImportedRow> batch) {
    Iterator<ImportedOrderRepository.Match> order =
        orders
            .compare(batch.stream().flatMap(row -> Stream.ofNullable(row.order())).toList())
            .iterator();
    Iterator<ImportedLicenseRepository.Comparison> license =
        licenses
            .compare(batch.stream().flatMap(row -> Stream.ofNullable(row.license())).toList())
            .iterator();
    List<Step> steps = new ArrayList<>();
    for (ImportedRow row : batch) {
      ImportedOrderRepository.Match ofOrder =
          row.order() == null ? ImportedOrderRepository.Match.PRESENT : order.next();
      if (row.license() == null) {
        steps.add(new Step(row, ofOrder, ImportedLicenseRepository.Match.PRESENT, null));
      } else {
        ImportedLicenseRepository.Comparison found = license.next();
        steps.add(
            new Step(
                row,
                row.license().further() && ofOrder != ImportedOrderRepository.Match.REFUNDED_HERE
                    ? ImportedOrderRepository.Match.PRESENT
                    : ofOrder,
                found.match(),
                found.stored()));
      }
    }
    return steps;
  }

  /**
   * Licenses first: a paid order that a crash left without its license would be given a new code.
   * Returns the rows that another writer got to first.
   */
  private Set<FilePosition> store(List<Step> steps) {
    Set<FilePosition> lost = new HashSet<>();
    List<Step> withLicense =
        steps.stream()
            .filter(step -> step.license() == ImportedLicenseRepository.Match.NEW)
            .toList();
    licenses
        .add(withLicense.stream().map(Step::oldLicense).toList())
        .forEach(position -> lost.add(withLicense.get(position).row().place()));
    List<Step> left = steps.stream().filter(step -> !lost.contains(step.row().place())).toList();
    List<Step> withOrder =
        left.stream().filter(step -> step.order() == ImportedOrderRepository.Match.NEW).toList();
    orders
        .add(withOrder.stream().map(Step::oldOrder).toList())
        .forEach(position -> lost.add(withOrder.get(position).row().place()));
    for (Step step : left) {
      if (step.order() == ImportedOrderRepository.Match.PAID_SINCE
          && !orders.tryAddPayment(step.oldOrder())) {
        lost.add(step.row().place());
      }
    }
    return lost;
  }
}
