package io.swarmcast.service.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.report.JobSummary;
import org.junit.jupiter.api.Test;

/** The database holds these records as JSON, so their fields keep their names. */
class StoredJsonTest {
  private static <T> T unchanged(String json, Class<T> type) {
    T value = Json.read(json, type);
    assertThat(Json.text(value)).isEqualTo(json);
    return value;
  }

  @Test
  void aJobsSummary() {
    String json =
        "{'succeeded':2,'errors':[{'id':'a','reason':'b'}],'cutShort':true,'reading':['c'],'notes':['d'],'leaderboard':['e']}";
    assertThat(unchanged(json.replace('\'', '"'), JobSummary.class).errors())
        .containsExactly(new SeriesFailure("a", "b"));
  }

  @Test
  void aJobsDescription() {
    String json = "{'kind':'evaluate','horizon':3,'methods':['ets'],'settings':{'seed':'7'}}";
    JobSpec spec =
        unchanged(json.replace('\'', '"'), StoredSpec.class).restore(Settings.defaults(), null);
    assertThat(spec.kind()).isEqualTo(JobSpec.Kind.EVALUATE);
    assertThat(spec.settings().text(JobSettings.SEED)).isEqualTo("7");
  }
}
