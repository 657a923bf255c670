#!/usr/bin/env bash
# Installs, on Debian or Ubuntu, whatever `npm run cluster` and `npm run test:cluster` lack.
# Only the system's packages need root or sudo. kubectl, Node and the jars go into the user's own caches.
set -euo pipefail
cd "$(dirname "$0")/../.."
cache="${XDG_CACHE_HOME:-$HOME/.cache}/tachiai"

from_conda_forge() {
  micromamba create --quiet --yes --root-prefix "$cache/mamba" --prefix "$cache/$1" \
    --override-channels --channel conda-forge "$2"
}

install_packages() {
  local missing=() as_root=() need
  for need in javac:default-jdk-headless mvn:maven redis-server:redis-server kcat:kcat openssl:openssl; do
    command -v "${need%%:*}" >/dev/null || missing+=("${need##*:}")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-env}" >/dev/null; then
    echo "These Debian packages are missing, and need apt-get as root or with sudo: ${missing[*]}" >&2
    exit 1
  fi
  # A new machine's own updates may hold apt's locks for a while, and `update` cannot be told to wait.
  for _ in {1..12}; do "${as_root[@]}" apt-get update -qq && break || sleep 10; done
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=600 "${missing[@]}"
}

# Debian 12's kubectl holds a Kustomize too old for the manifests, and Ubuntu has none, so it comes from conda-forge.
install_kubectl() {
  if PATH="$cache/kubectl/bin:$PATH" kubectl kustomize k8s/base >/dev/null 2>&1; then return; fi
  if ! command -v micromamba >/dev/null; then
    echo 'Install kubectl 1.31 or later (https://kubernetes.io/docs/tasks/tools/), or micromamba to fetch it.' >&2
    exit 1
  fi
  from_conda_forge kubectl 'kubernetes-client=1.34'
}

# A log that one version of Node wrote must pass the audit under the others.
install_nodes() {
  local major
  for major in 20 22 24; do
    if "$cache/node-$major/bin/node" --version >/dev/null 2>&1; then continue; fi
    if ! command -v micromamba >/dev/null; then
      echo "Unpack Node $major (https://nodejs.org/download/) as $cache/node-$major, or install micromamba to fetch it." >&2
      exit 1
    fi
    from_conda_forge "node-$major" "nodejs=$major"
  done
}

# Kafka and QuickFIX/J, so that no test spends its time limit on a download.
fetch_jars() {
  local pom
  for pom in tools/cluster/pom.xml test/cluster/quickfixj/pom.xml; do
    mvn -B -q -f "$pom" org.apache.maven.plugins:maven-dependency-plugin:3.8.1:resolve
  done
}

install_packages
install_kubectl
install_nodes
fetch_jars
