package dev.latchkey.server.backoffice.integrity;

import dev.latchkey.server.goods.jobs.runs.Job;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Each order of a job has one run that has not failed, at most, and none to come after a refund.
 */
final class JobChecks implements GoodsChecks {
  private final RecordLoader records;

  JobChecks(RecordLoader records) {
    this.records = records;
  }

  @Override
  public List<IntegrityRule<?>> rules() {
    return List.of(
        new IntegrityRule<>("jobs", Job.class, job -> job.id().value(), this::examineJobs));
  }

  @Override
  public void examine(List<Order> orders, BiConsumer<Order, Violation> found) {

    Map<OrderNo, List<Job>> runs =
        records
            .where("jobs", Job.class, "order", orders.stream().map(order -> order.no().value()))
            .stream()
            .sorted(Comparator.comparing(Job::run).thenComparing(job -> job.id().value()))
            .collect(Collectors.groupingBy(Job::order));
    for (Order order : orders) {
      List<Job> all = runs.getOrDefault(order.no(), List.of());
      if (all.isEmpty()) {
        found.accept(
            order,
            Violation.of(Violation.Kind.NOT_GRANTED, order.no(), order.product().id().value()));
      }
      List<Job> live = all.stream().filter(job -> job.state() != Job.State.FAILED).toList();
      for (Job job : live) {
        if (!job.equals(live.get(0))) {
          found.accept(
              order, Violation.of(Violation.Kind.GRANTED_TWICE, order.no(), job.id().value()));
        }
        if (order.refundedAt() != null && job.state() != Job.State.COMPLETED) {
          found.accept(
              order, Violation.of(Violation.Kind.NOT_TAKEN_BACK, order.no(), job.id().value()));
        }
      }
    }
  }

  private void examineJobs(List<Job> batch, BiConsumer<Job, Violation> found) {
    Map<OrderNo, Order> paid = records.paid(batch.stream().map(Job::order));
    for (Job job : batch) {
      if (!paid.containsKey(job.order())) {
        found.accept(job, Violation.of(Violation.Kind.NOT_PAID_FOR, job.order(), job.id().value()));
      }
    }
  }
}
