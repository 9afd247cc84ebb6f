if(FLOORC_PORTABLE)
    # It reads made-up files of Linux's.
    set_source_files_properties(${folder}/room_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
