#!/usr/bin/env Rscript
# Forecasts a unique_id,ds,y file with R's forecast package, and prints one value on each line.
# Usage: peer.R TRAIN.csv HORIZON SEASON ets|theta|arima|snaive
suppressPackageStartupMessages(library(forecast))
arguments <- commandArgs(trailingOnly = TRUE)
horizon <- as.integer(arguments[2])
season <- as.integer(arguments[3])
peers <- list(
  ets = function(y) forecast(ets(y), h = horizon, PI = FALSE),
  theta = function(y) thetaf(y, h = horizon),
  arima = function(y) forecast(auto.arima(y), h = horizon),
  snaive = function(y) snaive(y, h = horizon)
)
peer <- peers[[match.arg(arguments[4], names(peers))]]
table <- read.csv(arguments[1], colClasses = c(unique_id = "character"))
cat("unique_id,forecast\n")
for (id in unique(table$unique_id)) {
  y <- na.interp(ts(table$y[table$unique_id == id], frequency = season))
  cat(sprintf("%s,%.17g\n", id, peer(y)$mean), sep = "")
}
