# Run .ci/downloads, which sets the variables used here and makes dist/parts.
version: 2
project_name: dispatchlab
dist: dist/work

release:
  disable: true
changelog:
  disable: true
snapshot:
  version_template: "{{ .Env.VERSION }}"

builds:
  - goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    env: [CGO_ENABLED=0]
    flags: [-trimpath, -buildvcs=false]
    ldflags:
      - -s -w
      - -X dispatchlab/cli.releaseVersion=v{{ .Version }}
      - -X dispatchlab/cli.releaseCommit={{ .Env.COMMIT }}
      - -X dispatchlab/cli.releaseModified={{ .Env.MODIFIED }}
    mod_timestamp: "{{ .Env.SOURCE_DATE_EPOCH }}"
    hooks:
      pre: go run -trimpath ./internal/notices {{ .Os }}/{{ .Arch }} dist/parts/{{ .Os }}_{{ .Arch }}/NOTICES.txt

archives:
  - name_template: 'dispatchlab_{{ .Version }}_{{ replace .Os "darwin" "macos" }}_{{ .Arch }}'
    wrap_in_directory: true
    formats: [tar.gz]
    format_overrides:
      - {goos: windows, formats: [zip]}
    builds_info: {owner: root, group: root, mode: 0755, mtime: "{{ .Env.COMMIT_TIME }}"}
    files:
      - src: README.md
        info: &plain {owner: root, group: root, mode: 0644, mtime: "{{ .Env.COMMIT_TIME }}"}
      - {src: docs, info: *plain}
      # The manual names these two by their places in the source.
      - {src: cases/builtin/day.csv, info: *plain}
      - {src: internal/samples/table6, info: *plain}
      - {src: dist/parts/completions/*, dst: completions, info: *plain}
      - {src: "dist/parts/{{ .Os }}_{{ .Arch }}/NOTICES.txt", strip_parent: true, info: *plain}

nfpms:
  - formats: [deb]
    file_name_template: dispatchlab_{{ .Version }}_{{ .Arch }}
    section: science
    priority: optional
    # The field is required, and the project names nobody. No mail reaches a .invalid address.
    maintainer: No maintainer named <nobody@dispatchlab.invalid>
    description: |-
      terminal explorer for the economic dispatch of heat and power
      Finds and proves the least-cost dispatch of thermal units, CHP units,
      boilers, renewables and stores, for an hour or a day. Search algorithms
      can be watched, compared and tuned beside the proven optimum.
    suggests: [bash-completion]
    mtime: "{{ .Env.COMMIT_TIME }}"
    deb:
      lintian_overrides:
        - statically-linked-binary # so that it runs on any release of Debian
        - no-changelog # the history is in git
        # The notices are the same as in the archives, and whole. FreeType's names the GPL as the choice not taken.
        - copyright-file-contains-full-apache-2-license
        - copyright-not-using-common-license-for-gpl
    contents:
      - {src: README.md, dst: /usr/share/doc/dispatchlab/README.md, file_info: *plain}
      - {src: docs/, dst: /usr/share/doc/dispatchlab/docs, file_info: *plain}
      - {src: cases/builtin/day.csv, dst: /usr/share/doc/dispatchlab/cases/builtin/day.csv, file_info: *plain}
      - {src: internal/samples/table6/, dst: /usr/share/doc/dispatchlab/internal/samples/table6, file_info: *plain}
      - src: dist/parts/linux_{{ .Arch }}/NOTICES.txt
        dst: /usr/share/doc/dispatchlab/copyright
        file_info: *plain
      - {src: dist/parts/dispatchlab.1.gz, dst: /usr/share/man/man1/dispatchlab.1.gz, file_info: *plain}
      - src: dist/parts/completions/dispatchlab.bash
        dst: /usr/share/bash-completion/completions/dispatchlab
        file_info: *plain
      - src: dist/parts/completions/_dispatchlab
        dst: /usr/share/zsh/vendor-completions/_dispatchlab
        file_info: *plain
      - src: dist/parts/completions/dispatchlab.fish
        dst: /usr/share/fish/vendor_completions.d/dispatchlab.fish
        file_info: *plain
      - src: dist/parts/completions/dispatchlab.ps1
        dst: /usr/share/dispatchlab/dispatchlab.ps1
        file_info: *plain

checksum:
  name_template: checksums.txt
