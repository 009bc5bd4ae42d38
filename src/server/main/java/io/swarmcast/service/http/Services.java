package io.swarmcast.service.http;

import io.swarmcast.service.access.Tokens;
import io.swarmcast.service.datasets.DatasetService;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.models.NamedModels;

/** What the routes give access to. */
public record Services(
    JobService jobs,
    DatasetService datasets,
    NamedModels models,
    Tokens tokens,
    OperationsRoutes operations) {}
