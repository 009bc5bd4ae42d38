package io.swarmcast.report;

import io.swarmcast.core.Text;
import io.swarmcast.job.Forecast;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.search.Partition;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.series.Covariates;
import io.swarmcast.treat.Finding;
import io.swarmcast.wording.FitWording;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What was chosen for a job's series, counted in one pass, since a large job's forecasts are read
 * from the disk.
 */
final class FitTally {
  final Map<String, Double> weights = new LinkedHashMap<>();
  final PhraseCounts choices = new PhraseCounts();
  final IntSummaryStatistics segments = new IntSummaryStatistics();
  final Map<String, List<String>> idsByFallback = new LinkedHashMap<>();
  final Map<Finding.Kind, Finding> firstFindings = new EnumMap<>(Finding.Kind.class);
  final Map<Finding.Kind, Set<String>> idsByFinding = new EnumMap<>(Finding.Kind.class);
  @Nullable Partition lastPartition;
  boolean hasCovariates;

  FitTally(List<Forecast> forecasts) {
    for (Forecast forecast : forecasts) {
      FitSummary fit = forecast.summary();
      for (var member : fit.members()) {
        weights.merge(member.name(), member.weight(), Double::sum);
      }
      FitWording.of(fit.withoutFindings().facts()).forEach(choices::add);
      SearchTrace search = fit.search();
      if (search != null) {
        lastPartition = search.best().partition();
        segments.accept(lastPartition.segments().size());
      }
      String id = Text.quote(forecast.id());
      forecast
          .fallback()
          .ifPresent(
              why -> idsByFallback.computeIfAbsent(why, unseen -> new ArrayList<>()).add(id));
      for (Finding finding : fit.findings()) {
        firstFindings.putIfAbsent(finding.kind(), finding);
        idsByFinding.computeIfAbsent(finding.kind(), unseen -> new LinkedHashSet<>()).add(id);
      }
      Covariates covariates = forecast.history().covariates();
      hasCovariates |=
          covariates.columns().size() + covariates.events().size() > forecast.keys().size();
    }
  }
}
