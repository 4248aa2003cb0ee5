# Bytes to accesses and back.
target_sources(clockway_library PRIVATE
  reader.c format.c excerpt.c
  bytes/source.c bytes/unpack.c bytes/gzip.c bytes/zstd.c bytes/archive.c bytes/encoding.c
  text/decoder.c text/detect.c text/lines.c text/syntax.c text/tolerance.c
  format/rw.c format/din.c format/xdin.c format/lackey.c format/pin.c format/ramulator.c
  format/blocks.c format/arc.c format/champsim.c)
clockway_avx2_sources(text/scan_avx2.c)

target_sources(clockway_library PRIVATE
  format/cwt.c cwt/decode.c cwt/expand_portable.c cwt/encode.c cwt/symbols.c
  writer.c write/output.c write/losses.c
  write/rw.c write/din.c write/xdin.c write/lackey.c write/pin.c write/ramulator.c
  write/blocks.c write/arc.c write/champsim.c write/cwt.c
  gen/generator.c gen/pattern.c gen/zipf.c)
clockway_avx2_sources(cwt/expand_avx2.c)
