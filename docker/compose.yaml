# Start with "docker compose up --build" in this folder, and open the address
# with the token that Jupyter prints.
name: walkrank

services:
  jupyter:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    platform: linux/amd64 # the only one that GoNB's image is built for
    ports:
      - "127.0.0.1:8888:8888" # a notebook runs any code, so only this computer may connect
    volumes:
      - "${WALKRANK_WORK:-./work}:/notebooks/work"
      - "data:/home/jovyan/.cache/walkrank"

volumes:
  data: # downloaded data sets
