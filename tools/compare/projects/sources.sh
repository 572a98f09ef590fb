# shellcheck shell=bash
# Unpacks Debian's source packages with these names in the current folder, unless they are there.
sources() {
    local name codename apt
    codename=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    apt=(apt-get -qq -o Dir::Etc::SourceList="$PWD/sources.list" -o Dir::Etc::SourceParts=/dev/null
        -o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD")
    if [[ ! -f sources.list ]]; then
        mkdir -p lists/partial
        # shellcheck disable=SC2016 # apt fills these in.
        apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' "Release: $codename" | sort -u >sources.list
        "${apt[@]}" update
    fi
    for name; do
        [[ ! -d $name ]] || continue
        "${apt[@]}" source --download-only "$name" >/dev/null 2>&1
        mkdir "$name"
        tar -xf "$(find . -maxdepth 1 -name "${name}_*.orig.tar.*" ! -name '*.asc')" -C "$name" --strip-components=1
    done
}
