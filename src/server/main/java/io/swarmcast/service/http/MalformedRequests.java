package io.swarmcast.service.http;

import akka.event.LoggingAdapter;
import akka.http.ParsingErrorHandler;
import akka.http.scaladsl.model.ErrorInfo;
import akka.http.scaladsl.model.StatusCode;
import akka.http.scaladsl.settings.ServerSettings;
import io.swarmcast.core.Text;

/**
 * Answers what is not HTTP, or has too long a line, with a problem document too. Akka makes it by
 * name.
 */
public final class MalformedRequests extends ParsingErrorHandler {
  @Override
  public akka.http.scaladsl.model.HttpResponse handle(
      StatusCode status, ErrorInfo error, LoggingAdapter log, ServerSettings settings) {
    return (akka.http.scaladsl.model.HttpResponse)
        new Refusal(status.intValue(), Text.printable(error.summary()) + ".").response();
  }
}
