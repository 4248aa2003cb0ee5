# Bytes to accesses and back.
target_sources(clockway_library PRIVATE
  reader.c format.c excerpt.c
  bytes/source.c bytes/unpack.c bytes/gzip.c bytes/zstd.c bytes/archive.c bytes/encoding.c
  text/decoder.c text/detect.c text/lines.c text/syntax.c text/tolerance.c
  format/rw.c format/din.c format/xdin.c format/lackey.c format/pin.c format/ramulator.c
  format/blocks.c format/arc.c format/champsim.c)
clockway_avx2_sources(text/scan_avx2.c)
